/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/sg-session.h"

/* Runs the demo shop's agent in this process, and records it into a throw-away history. */
#define SG_TYPE_DEMO_RUNNER (sg_demo_runner_get_type ())
G_DECLARE_FINAL_TYPE (SgDemoRunner, sg_demo_runner, SG, DEMO_RUNNER, GObject)

SgDemoRunner *sg_demo_runner_new (SgSession *session);

void sg_demo_runner_start (SgDemoRunner *self);
void sg_demo_runner_stop (SgDemoRunner *self);
