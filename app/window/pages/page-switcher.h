/* A button for each page, narrow enough for them all to stand in a header bar. They use the action win.page.
 */
#pragma once

#include <gtk/gtk.h>

GtkWidget *bl_page_switcher_new(void);
