#include "bl-application.h"
#include "model/settings.h"

#include <glib/gi18n.h>
#include <locale.h>

int main(int argc, char **argv) {
  g_autofree char *translations = bl_locale_path();
  setlocale(LC_ALL, "");
  bindtextdomain(GETTEXT_PACKAGE, translations);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
  g_set_application_name("Burnline");
  g_autoptr(BlApplication) application = bl_application_new();
  return g_application_run(G_APPLICATION(application), argc, argv);
}
