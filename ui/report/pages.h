/* A PDF document that flows down A4 pages. Sizes are in points. No text is read as markup. */
#pragma once

#include <burnline/error.h>
#include <cairo.h>
#include <stddef.h>

#define BL_PAGE_TEXT_WIDTH 499.0

typedef struct BlPages BlPages;

typedef enum {
  BL_TYPE_BODY,
  BL_TYPE_STRONG,
  BL_TYPE_QUIET,
  BL_TYPE_WARNING,
  BL_TYPE_HEADING,
  BL_TYPE_TITLE
} BlType;

/* One cell of a row: wrapped text in a share of the page's width. */
typedef struct {
  const char *text;
  double share;
  BlType type;
  bool right;
} BlPageCell;

/* `title` also stands at the foot of each page. */
BlPages *bl_pages_new(const char *title);
/* Writes the file whole or not at all, and frees `pages`. */
bool bl_pages_commit(BlPages *pages, const char *path, BlError *error);

/* Starts a new page unless this one has `height` left. */
void bl_pages_keep_room(BlPages *pages, double height);
void bl_pages_skip(BlPages *pages, double height);

void bl_pages_text(BlPages *pages, BlType type, const char *text);
/* Stays on one page with the `following` height. */
void bl_pages_heading(BlPages *pages, const char *text, double following);
/* With a faint rule under it. */
void bl_pages_row(BlPages *pages, const BlPageCell *cells, size_t count);

/* A context clipped to a block of the text's width, with (0, 0) at its corner. The caller destroys it. */
cairo_t *bl_pages_block(BlPages *pages, double height);
/* Small text on a block, centred on x, with its top at y. */
void bl_pages_label(cairo_t *cr, double x, double y, const char *text);
