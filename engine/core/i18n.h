/* _() and N_() in the library's own text domain, whatever program it is linked into. */
#pragma once

#include <glib.h>

#include <glib/gi18n-lib.h>
