# `ninja -C build burnline-pot` gathers the strings of the files in POTFILES; LINGUAS lists the translations.
import('i18n').gettext(meson.project_name(), preset: 'glib')
