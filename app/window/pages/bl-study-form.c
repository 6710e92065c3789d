#include "pages/bl-study-form.h"

#include "forms/bl-field-row.h"
#include "forms/bl-varied-list.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

enum { KINDS = 3 };

/* In the order of BlAim. */
static const BlChoice AIMS[] = {{"curve", N_("A thrust curve")},
                                {"impulse", N_("Most impulse")},
                                {"neutral", N_("Level thrust")},
                                {NULL}};
static const BlParam SETTINGS[] = {
    {"runs", BL_PARAM_INTEGER, BL_QUANTITY_NONE, 2, BL_STUDY_MAX_ROWS, 1000, 0, N_("Runs"),
     N_("Usually 1000. A rare event needs many more.")},
    {"seed", BL_PARAM_INTEGER, BL_QUANTITY_NONE, 0, 1e9, 1, 0, N_("Seed"),
     N_("The same seed draws the same values.")},
    {"aim", BL_PARAM_CHOICE, .fallback = BL_AIM_NEUTRAL, .label = N_("Aim"),
     .help = N_("What makes one design better than another."), .choices = AIMS},
    {"target", BL_PARAM_TABLE, BL_QUANTITY_FORCE, -1e10, 1e10, NAN, BL_PARAM_RISING, N_("Target"),
     N_("Thrust against time."), .across = BL_QUANTITY_TIME, .shown_when = "aim=curve"},
    {"length", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, 1e3, NAN, BL_PARAM_ABOVE_MIN, N_("Maximum length"),
     N_("Of the propellant. Left empty, any.")},
    {"diameter", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, 1e3, NAN, BL_PARAM_ABOVE_MIN, N_("Maximum diameter"),
     N_("Of the propellant. Left empty, any.")},
    {"mass", BL_PARAM_NUMBER, BL_QUANTITY_MASS, 0, 1e7, NAN, BL_PARAM_ABOVE_MIN, N_("Maximum mass"),
     N_("Of the propellant. Left empty, any.")},
    {"impulse", BL_PARAM_NUMBER, BL_QUANTITY_IMPULSE, 0, 1e12, NAN, BL_PARAM_ABOVE_MIN, N_("Minimum impulse"),
     N_("The least total impulse to accept")},
    {NULL},
};
static const BlPartSpec SETTINGS_SPEC = {"study", "", "", SETTINGS};

struct _BlStudyForm {
  GtkBox parent_instance;
  BlDocument *document, *settings;
  BlStudyKind kind;
  GtkWidget *sections[KINDS];
  BlVariedList *varied[KINDS];
};

G_DEFINE_FINAL_TYPE(BlStudyForm, bl_study_form, GTK_TYPE_BOX)

void bl_study_form_set_kind(BlStudyForm *self, BlStudyKind kind) {
  self->kind = kind;
  for (BlStudyKind other = 0; other < (BlStudyKind)KINDS; other++)
    bl_widget_set_visible(self->sections[other], other == kind);
}

BlDocument *bl_study_form_get_settings(BlStudyForm *self) {
  return self->settings;
}

static bool apply_settings(const BlPart *settings, BlStudy *study, BlError *error) {
  if (bl_study_kind(study) == BL_STUDY_SCATTER)
    return bl_study_set_runs(study, (size_t)bl_part_number(settings, "runs"),
                             (uint64_t)bl_part_number(settings, "seed"), error);
  BlGoal goal = {(BlAim)bl_part_number(settings, "aim"), .most_length = bl_part_number(settings, "length"),
                 .most_diameter = bl_part_number(settings, "diameter"),
                 .most_mass = bl_part_number(settings, "mass"),
                 .least_impulse = bl_part_number(settings, "impulse")};
  goal.curve = bl_part_table(settings, "target", &goal.curve_rows);
  return bl_study_kind(study) == BL_STUDY_SWEEP || bl_study_set_goal(study, &goal, error);
}

BlStudy *bl_study_form_plan(BlStudyForm *self, BlError *error) {
  bl_document_flush(self->document);
  bl_document_flush(self->settings);
  const BlMotor *motor = bl_document_get_motor(self->document);
  BlStudy *study = bl_motor_check(motor, error) ? bl_study_new(motor, self->kind) : NULL;
  if (study && !(bl_varied_list_plan(self->varied[self->kind], study, error) &&
                 apply_settings(bl_document_get_motor(self->settings), study, error)))
    g_clear_pointer(&study, bl_study_free);
  return study;
}

static void add_setting(BlStudyForm *self, GtkWidget *list, const char *name) {
  gtk_list_box_append(GTK_LIST_BOX(list), bl_field_row_new(self->settings, "", &SETTINGS_SPEC,
                                                           bl_spec_param(&SETTINGS_SPEC, name)));
}

/* The first two are the motor's own. */
static GtkWidget *limits_new(BlStudyForm *self) {
  static const char *const own[] = {"length", "diameter", "mass", "impulse"};
  const BlPartSpec *limits = bl_spec_child(bl_motor_spec(), "limits")->spec;
  GtkWidget *fold = gtk_expander_new(_("Limits")), *list = bl_boxed_list_new();
  gtk_list_box_append(GTK_LIST_BOX(list),
                      bl_field_row_new(self->document, "limits", limits, bl_spec_param(limits, "pressure")));
  gtk_list_box_append(GTK_LIST_BOX(list),
                      bl_field_row_new(self->document, "limits", limits, bl_spec_param(limits, "mass-flux")));
  for (size_t i = 0; i < G_N_ELEMENTS(own); i++)
    add_setting(self, list, own[i]);
  gtk_widget_set_margin_top(list, 6);
  gtk_expander_set_child(GTK_EXPANDER(fold), list);
  return fold;
}

static void add_section(BlStudyForm *self, BlStudyKind kind, const char *first, const char *second) {
  GtkWidget *section = self->sections[kind] = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
  self->varied[kind] = BL_VARIED_LIST(bl_varied_list_new(self->document, (BlVariation)kind));
  gtk_box_append(GTK_BOX(section), GTK_WIDGET(self->varied[kind]));
  gtk_box_append(GTK_BOX(self), section);
  if (!first)
    return;
  GtkWidget *list = bl_boxed_list_new();
  add_setting(self, list, first);
  add_setting(self, list, second);
  gtk_box_append(GTK_BOX(section), list);
}

static void bl_study_form_finalize(GObject *object) {
  g_clear_object(&BL_STUDY_FORM(object)->document);
  g_object_unref(BL_STUDY_FORM(object)->settings);
  G_OBJECT_CLASS(bl_study_form_parent_class)->finalize(object);
}

static void bl_study_form_class_init(BlStudyFormClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = bl_study_form_finalize;
}

static void bl_study_form_init(BlStudyForm *self) {
  self->settings = bl_document_new();
  bl_document_replace(self->settings, bl_part_new(&SETTINGS_SPEC), NULL, false);
}

GtkWidget *bl_study_form_new(BlWorkspace *workspace) {
  BlStudyForm *self = g_object_new(BL_TYPE_STUDY_FORM, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
  self->document = g_object_ref(bl_workspace_get_document(workspace));
  add_section(self, BL_STUDY_SWEEP, NULL, NULL);
  add_section(self, BL_STUDY_SCATTER, "runs", "seed");
  add_section(self, BL_STUDY_OPTIMIZE, "aim", "target");
  gtk_box_append(GTK_BOX(self->sections[BL_STUDY_OPTIMIZE]), limits_new(self));
  return GTK_WIDGET(self);
}
