/* Things the user should know that do not stop the work. */
#pragma once

#include <burnline/error.h>
#include <stddef.h>

typedef enum { BL_ALERT_NOTE, BL_ALERT_WARNING } BlAlertLevel;

typedef struct {
  BlAlertLevel level;
  const char *code;    /* stable and untranslated, such as "mass-flux" */
  const char *path;    /* the input or part to look at; may be empty */
  const char *message; /* translated: what is wrong, where, and what to change */
} BlAlert;

typedef struct BlAlerts BlAlerts;

BlAlerts *bl_alerts_new(void);
void bl_alerts_free(BlAlerts *alerts);

/* Copies its strings. A repeat is dropped. `alerts` may be NULL, and then nothing is kept. */
void bl_alerts_add(BlAlerts *alerts, BlAlertLevel level, const char *code, const char *path,
                   const char *format, ...) BL_PRINTF(5, 6);
void bl_alerts_append(BlAlerts *alerts, const BlAlerts *more);

size_t bl_alerts_count(const BlAlerts *alerts);
/* Borrowed from `alerts`. */
const BlAlert *bl_alerts_get(const BlAlerts *alerts, size_t index);
/* The first alert with this code, borrowed, or NULL. */
const BlAlert *bl_alerts_find(const BlAlerts *alerts, const char *code);
