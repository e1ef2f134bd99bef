/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/sg-demo-runner.h"

#include "agent/sg-demo.h"
#include "history/sg-history.h"
#include "widgets/sg-job.h"

#define PAST_SHIFTS 3

typedef struct
{
  SgHistory *history;
  SgAgent *agent;
} Demo;

struct _SgDemoRunner
{
  GObject parent_instance;

  SgSession *session;
  Demo *demo;
};

G_DEFINE_FINAL_TYPE (SgDemoRunner, sg_demo_runner, G_TYPE_OBJECT)

static void
demo_free (gpointer data)
{
  Demo *demo = data;

  g_clear_pointer (&demo->agent, sg_agent_free);
  g_clear_object (&demo->history);
  g_free (demo);
}

static gpointer
start_demo (gpointer input, SgProgress *progress, GError **error)
{
  Demo *demo = g_new0 (Demo, 1);

  demo->history = sg_history_open_temporary (error);
  if (demo->history != NULL)
    demo->agent = sg_demo_start (NULL, &(SgDemoOptions){ .past_shifts = PAST_SHIFTS }, error);
  return demo;
}

static void
demo_started (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  SgDemoRunner *self = owner;
  g_autoptr (SgAgentConfig) config = NULL;
  const char *location;

  if (error != NULL)
    {
      sg_session_show_error (self->session, error);
      return;
    }

  self->demo = g_steal_pointer (output);
  location = sg_history_get_location (self->demo->history);
  config = sg_agent_config_new (sg_agent_get_url (self->demo->agent));
  config->demo = TRUE;
  sg_shop_add_agent (sg_session_get_shop (self->session), config, location, NULL);
  sg_session_set_demo_location (self->session, location);
}

static gpointer
end_demo (gpointer input, SgProgress *progress, GError **error)
{
  demo_free (input);
  return NULL;
}

static const SgJob start_job = { .run = start_demo,
                                 .done = demo_started,
                                 .free_output = demo_free,
                                 .supersedes = TRUE };
static const SgJob end_job = { .run = end_demo };

void
sg_demo_runner_start (SgDemoRunner *self)
{
  g_return_if_fail (SG_IS_DEMO_RUNNER (self));

  if (self->demo == NULL)
    sg_job_start (&start_job, self, NULL);
}

void
sg_demo_runner_stop (SgDemoRunner *self)
{
  g_return_if_fail (SG_IS_DEMO_RUNNER (self));

  if (self->demo == NULL)
    return;

  sg_shop_remove_agent (sg_session_get_shop (self->session), sg_agent_get_url (self->demo->agent));
  sg_session_set_demo_location (self->session, NULL);
  sg_job_start (&end_job, self, g_steal_pointer (&self->demo));
}

static void
sg_demo_runner_finalize (GObject *object)
{
  SgDemoRunner *self = SG_DEMO_RUNNER (object);

  g_clear_pointer (&self->demo, demo_free);
  g_object_unref (self->session);

  G_OBJECT_CLASS (sg_demo_runner_parent_class)->finalize (object);
}

static void
sg_demo_runner_class_init (SgDemoRunnerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = sg_demo_runner_finalize;
}

static void
sg_demo_runner_init (SgDemoRunner *self)
{
}

SgDemoRunner *
sg_demo_runner_new (SgSession *session)
{
  SgDemoRunner *self = g_object_new (SG_TYPE_DEMO_RUNNER, NULL);

  self->session = g_object_ref (session);
  return self;
}
