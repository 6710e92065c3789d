/* Text as people save it. Nothing here depends on the locale. Every `notes` may be NULL. */
#pragma once

#include <burnline/alerts.h>

/* Turns bytes into UTF-8 with "\n" line ends and no byte-order mark. It knows UTF-8, UTF-16 and UTF-32.
 * Anything else is read in `code_page` or, if that is NULL, as Windows-1252 with a note. Binary data is
 * refused. Free the text with g_free(). */
char *bl_text_decode(const void *bytes, size_t size, const char *code_page, BlAlerts *notes, BlError *error);
/* The same from a file of at most `most` bytes. Messages name the file. */
char *bl_text_read(const char *path, size_t most, BlAlerts *notes, BlError *error);

/* Reads the number at `start`, such as "-1.5e3", without passing `end`. `marks` holds the decimal marks to
 * accept: ".", "," or ".,". Returns what follows the number, or NULL if there is no finite one. */
const char *bl_number_scan(const char *start, const char *end, const char *marks, double *number);

typedef struct {
  char text[48];
} BlNumberText;

/* With a decimal point and `digits` significant figures; with 0 digits, the fewest that read back exactly. */
BlNumberText bl_number_text(double number, int digits);
/* With `decimals` places, and never an exponent. */
BlNumberText bl_number_fixed(double number, int decimals);
