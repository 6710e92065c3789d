/* XML as a plain tree. A document type is refused, so no entity is ever defined, expanded or fetched. */
#pragma once

#include <burnline/alerts.h>
#include <glib.h>

typedef struct {
  char *name;
  size_t line;
  GStrv attributes; /* name, value, name, value... */
  GString *text;
  GPtrArray *children;
} BlXml;

/* The root element of a document in any encoding. The message gives the line, and not the file. */
BlXml *bl_xml_parse(const void *bytes, size_t size, BlAlerts *notes, BlError *error);
void bl_xml_free(BlXml *element);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlXml, bl_xml_free)

/* Names match in any letter case. Results are borrowed, and NULL if there is none. */
bool bl_xml_is(const BlXml *element, const char *name);
const char *bl_xml_attribute(const BlXml *element, const char *name);
const BlXml *bl_xml_child(const BlXml *element, const char *name);

/* Appends ` name="value"`, escaped so that the value reads back as it is. */
void bl_xml_append_attribute(GString *out, const char *name, const char *value);
void bl_xml_append_text(GString *out, const char *text);
