/* Writing a JSON object member by member. Inside a list, `key` is NULL. */
#pragma once

#include <burnline/alerts.h>

typedef struct BlJson BlJson;

/* With the outermost object open. */
BlJson *bl_json_new(void);
/* Closes whatever is open, writes the file whole or not at all, and frees `json`. */
bool bl_json_commit(BlJson *json, const char *path, BlError *error);

void bl_json_open_object(BlJson *json, const char *key);
void bl_json_open_list(BlJson *json, const char *key);
void bl_json_close(BlJson *json);

/* A number reads back exactly; one that is not finite is null. */
void bl_json_number(BlJson *json, const char *key, double number);
void bl_json_numbers(BlJson *json, const char *key, const double *numbers, size_t count);
void bl_json_text(BlJson *json, const char *key, const char *text);
void bl_json_switch(BlJson *json, const char *key, bool on);
/* A list of objects with level, code, path and message. */
void bl_json_alerts(BlJson *json, const char *key, const BlAlerts *alerts);
