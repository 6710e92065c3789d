#include "formats/xml.h"

#include <burnline/text.h>

#include "formats/source.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>
#include <string.h>

enum { MOST_DEPTH = 32, MOST_ELEMENTS = 500000, MOST_QUOTES = 4000 };

typedef struct {
  xmlParserCtxt *parser;
  size_t skipped_lines;
  BlXml *root, *open[MOST_DEPTH];
  size_t depth, elements;
  bool failed;
  BlError *error;
} Builder;

static void free_child(void *child) {
  bl_xml_free(child);
}

void bl_xml_free(BlXml *element) {
  if (!element)
    return;
  g_free(element->name);
  g_strfreev(element->attributes);
  g_string_free(element->text, TRUE);
  g_ptr_array_unref(element->children);
  g_free(element);
}

static size_t present_line(const Builder *builder) {
  return (size_t)xmlSAX2GetLineNumber(builder->parser) + builder->skipped_lines;
}

static void refuse(Builder *builder, const char *cause) {
  if (!builder->failed)
    bl_fail_at_line(builder->error, present_line(builder), "%s", cause);
  builder->failed = true;
  xmlStopParser(builder->parser);
}

/* libxml2 gives five pointers an attribute: name, prefix, namespace, and the value's two ends.
 * Those with a prefix, such as a schema's location, are for other programs. */
static GStrv copy_attributes(const xmlChar **fields, size_t count) {
  GStrv attributes = g_new0(char *, 2 * count + 1), next = attributes;
  for (size_t i = 0; i < count; i++, fields += 5)
    if (!fields[1]) {
      *next++ = g_strdup((const char *)fields[0]);
      *next++ = g_strndup((const char *)fields[3], (size_t)(fields[4] - fields[3]));
    }
  return attributes;
}

static void on_start(void *data, const xmlChar *name, G_GNUC_UNUSED const xmlChar *prefix,
                     G_GNUC_UNUSED const xmlChar *uri, G_GNUC_UNUSED int namespace_count,
                     G_GNUC_UNUSED const xmlChar **namespaces, int count, G_GNUC_UNUSED int defaulted,
                     const xmlChar **fields) {
  Builder *builder = data;
  if (builder->depth == MOST_DEPTH || ++builder->elements > MOST_ELEMENTS) {
    refuse(builder, _("elements are nested too deeply, or there are too many"));
    return;
  }
  BlXml *element = g_new(BlXml, 1);
  *element = (BlXml){g_strdup((const char *)name), present_line(builder), copy_attributes(fields, count),
                     g_string_new(NULL), g_ptr_array_new_with_free_func(free_child)};
  if (builder->depth > 0)
    g_ptr_array_add(builder->open[builder->depth - 1]->children, element);
  else
    builder->root = element;
  builder->open[builder->depth++] = element;
}

static void on_end(void *data, G_GNUC_UNUSED const xmlChar *name, G_GNUC_UNUSED const xmlChar *prefix,
                   G_GNUC_UNUSED const xmlChar *uri) {
  Builder *builder = data;
  builder->depth -= builder->depth > 0;
}

static void on_text(void *data, const xmlChar *text, int length) {
  Builder *builder = data;
  if (builder->depth > 0)
    g_string_append_len(builder->open[builder->depth - 1]->text, (const char *)text, length);
}

static void on_document_type(void *data, G_GNUC_UNUSED const xmlChar *name,
                             G_GNUC_UNUSED const xmlChar *external, G_GNUC_UNUSED const xmlChar *system) {
  refuse(data, _("a DOCTYPE and its entities are not allowed; remove it"));
}

/* libxml2 2.12 made the report constant. */
#if LIBXML_VERSION >= 21200
typedef const xmlError Report;
#else
typedef xmlError Report;
#endif

static void on_error(void *data, Report *report) {
  Builder *builder = data;
  if (report->level != XML_ERR_FATAL || builder->failed)
    return;
  g_autofree char *cause = g_strstrip(g_strdelimit(g_strdup(report->message), "\n", ' '));
  bl_fail_at_line(builder->error, (size_t)report->line + builder->skipped_lines,
                  _("the XML is malformed or cut short: %s"), cause);
  builder->failed = true;
  /* Stopping from inside a report would free the text that the parser is still reading. */
  builder->parser->disableSAX = 1;
}

/* The encoding that the XML declaration names, or NULL. The caller frees it. */
static char *declared_encoding(const char *bytes, size_t size) {
  g_autofree char *start = g_strndup(bytes, MIN(size, 100));
  const char *key = g_str_has_prefix(start, "<?xml") ? strstr(start, "encoding") : NULL;
  const char *quote = key ? strpbrk(key, "\"'") : NULL;
  return quote ? g_strndup(quote + 1, strcspn(quote + 1, "\"'/")) : NULL;
}

/* libxml2 compares every attribute of a tag with every other. */
static bool check_attribute_counts(const char *text, BlError *error) {
  size_t quotes = 0;
  for (const char *at = text; (at = strpbrk(at, "<\"'")); at++) {
    quotes = *at == '<' ? 0 : quotes + 1;
    if (quotes > MOST_QUOTES)
      return bl_fail(error, BL_ERROR_LIMIT, _("an element has over %d attributes"), MOST_QUOTES / 2);
  }
  return true;
}

static void run_parser(Builder *builder, const char *text) {
  *builder->parser->sax = (xmlSAXHandler){.initialized = XML_SAX2_MAGIC,
                                          .startElementNs = on_start,
                                          .endElementNs = on_end,
                                          .characters = on_text,
                                          .ignorableWhitespace = on_text,
                                          .internalSubset = on_document_type,
                                          .serror = on_error};
  builder->parser->userData = builder;
  xmlCtxtUseOptions(builder->parser,
                    XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
  /* Fed in pieces, so that the first fault ends the work. */
  for (size_t left = strlen(text); left > 0 && !builder->failed;) {
    size_t piece = MIN(left, 1 << 20);
    left -= piece;
    xmlParseChunk(builder->parser, text, (int)piece, left == 0);
    text += piece;
  }
  if (!builder->root || builder->depth > 0 || !builder->parser->wellFormed)
    refuse(builder, _("the file ends before its XML does"));
}

BlXml *bl_xml_parse(const void *bytes, size_t size, BlAlerts *notes, BlError *error) {
  g_autofree char *encoding = declared_encoding(bytes, size);
  g_autofree char *text = bl_text_decode(bytes, size, encoding, notes, error);
  if (!text || !check_attribute_counts(text, error))
    return NULL;
  xmlInitParser();
  Builder builder = {.parser = xmlCreatePushParserCtxt(NULL, NULL, NULL, 0, NULL), .error = error};
  const char *start = text;
  for (; g_ascii_isspace(*start); start++)
    builder.skipped_lines += *start == '\n';
  if (*start == '<')
    run_parser(&builder, start);
  else
    refuse(&builder, _("this is not an XML file"));
  xmlFreeDoc(builder.parser->myDoc);
  xmlFreeParserCtxt(builder.parser);
  if (builder.failed)
    g_clear_pointer(&builder.root, bl_xml_free);
  return builder.root;
}

bool bl_xml_is(const BlXml *element, const char *name) {
  return g_ascii_strcasecmp(element->name, name) == 0;
}

const char *bl_xml_attribute(const BlXml *element, const char *name) {
  for (GStrv pair = element->attributes; *pair; pair += 2)
    if (g_ascii_strcasecmp(pair[0], name) == 0)
      return pair[1];
  return NULL;
}

const BlXml *bl_xml_child(const BlXml *element, const char *name) {
  for (guint i = 0; i < element->children->len; i++)
    if (bl_xml_is(element->children->pdata[i], name))
      return element->children->pdata[i];
  return NULL;
}

void bl_xml_append_text(GString *out, const char *text) {
  for (; *text; text = g_utf8_next_char(text)) {
    gunichar c = g_utf8_get_char(text);
    const char *entity = c == '&'   ? "&amp;"
                         : c == '<' ? "&lt;"
                         : c == '>' ? "&gt;"
                         : c == '"' ? "&quot;"
                                    : NULL;
    if (entity)
      g_string_append(out, entity);
    else if (c == '\t' || c == '\n' || c == '\r')
      g_string_append_printf(out, "&#%u;", c);
    else /* XML has no way to spell the other control characters. */
      g_string_append_unichar(out, c < ' ' || c == 0xfffe || c == 0xffff ? 0xfffd : c);
  }
}

void bl_xml_append_attribute(GString *out, const char *name, const char *value) {
  g_string_append_printf(out, " %s=\"", name);
  bl_xml_append_text(out, value);
  g_string_append_c(out, '"');
}
