/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* Says what went wrong on the way to an agent, and what to do about it. */
char *
sg_network_error_describe (const GError *error, GUri *uri, GTlsCertificateFlags certificate_errors);
