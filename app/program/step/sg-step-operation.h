/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/step/sg-step-parameter.h"

/* The kind, strategy and sizes of an operation; not its features or technology. */
SgOperation *sg_step_operation_read (const SgStepSource *source, const SgEntity *entity);
