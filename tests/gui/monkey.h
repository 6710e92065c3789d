/* Random use of whatever controls a window shows, in the ways that a pointer and keys would use them. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

/* Works one of the window's controls, and says what it did. Free that with g_free(). */
char *monkey_poke(GtkWindow *window, GRand *random);
/* Activates one of the window's enabled actions that take no parameter, likewise. */
char *monkey_command(GtkApplicationWindow *window, GRand *random);
/* Closes any open popover, as a click elsewhere would. */
void monkey_leave_menus(GtkWindow *window);
