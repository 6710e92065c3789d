/* Mends the names that GTK 4.8 gives screen readers: it says a mnemonic label twice, and calls the button of
 * a list, a menu or an expander by its type. */
#pragma once

/* Call once, after GTK has started. It applies to every widget as it is first shown. */
void bl_mend_accessible_names(void);
