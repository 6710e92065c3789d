#include "pages/pages.h"

#include "pages/bl-acoustics-page.h"
#include "pages/bl-drawing-page.h"
#include "pages/bl-firings-page.h"
#include "pages/bl-flow-page.h"
#include "pages/bl-port-page.h"
#include "pages/bl-scene-page.h"
#include "pages/bl-studies-page.h"

#include <glib/gi18n.h>

static const BlPage PAGES[] = {
    {"scene", N_("3D View"), "burnline-scene-symbolic", bl_scene_page_new, true, true},
    {"drawing", N_("Drawing"), "burnline-drawing-symbolic", bl_drawing_page_new, true, true},
    {"port", N_("Along the Port"), "burnline-port-symbolic", bl_port_page_new, true, false},
    {"firings", N_("Firings"), "burnline-firings-symbolic", bl_firings_page_new, false, false},
    {"studies", N_("Studies"), "burnline-studies-symbolic", bl_studies_page_new, false, false},
    {"acoustics", N_("Acoustics"), "burnline-acoustics-symbolic", bl_acoustics_page_new, true, false},
    {"flow", N_("Flow Field"), "burnline-flow-symbolic", bl_flow_page_new, true, false},
};

const BlPage *bl_page_at(size_t index) {
  return index < G_N_ELEMENTS(PAGES) ? &PAGES[index] : NULL;
}
