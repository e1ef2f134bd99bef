/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "shop/feed/sg-news.h"

/* Carries news from any thread to one main context, which it wakes at most once a frame, and not
 * at all while there is none. */
typedef struct _SgMailbox SgMailbox;

/* @letters are SgNews, oldest first, and are lent. */
typedef void (*SgMailboxFunc) (GPtrArray *letters, gpointer user_data);

/* Delivers on the thread's default context. */
SgMailbox *sg_mailbox_new (SgMailboxFunc deliver, gpointer user_data);
/* No thread may post any more. */
void sg_mailbox_free (SgMailbox *self);

/* Takes @news. Waits while the receiver is far behind, which keeps memory bounded and loses
 * nothing: the agent holds the rest. */
void sg_mailbox_post (SgMailbox *self, SgNews *news);

/* From now on posting never waits. Call it before waiting for a thread that posts. */
void sg_mailbox_unblock (SgMailbox *self);

void sg_mailbox_deliver_now (SgMailbox *self);
