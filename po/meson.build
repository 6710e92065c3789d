# `ninja -C build burnline-update-po` brings the strings of the files in POTFILES into each language of LINGUAS.
import('i18n').gettext(meson.project_name(), preset: 'glib', args: ['--no-location', '--copyright-holder='])
