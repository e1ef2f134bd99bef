/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#pragma once

#include <json-glib/json-glib.h>

/* JSON-GLib builds a tree of some twenty times the text, and parses by recursion. */
#define SG_MAX_JSON_MIB   32
#define SG_MAX_JSON_DEPTH 32

/* The text must be one object or array, within those limits. An error does not name the file. */
JsonNode *sg_json_parse (const char *text, GError **error);
