/* Motors that are one click away. */
#pragma once

#include <gio/gio.h>

/* The caller owns each menu. Its items activate "win.open-uri", and have a plain "title" and "subtitle". */
GMenuModel *bl_recent_menu_new(void);
GMenuModel *bl_examples_menu_new(void);
