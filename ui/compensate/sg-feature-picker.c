/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compensate/sg-feature-picker.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-text.h"
#include "compensation/sg-compensation-text.h"
#include "widgets/sg-list-bin.h"

struct _SgFeaturePicker
{
  AdwBin parent_instance;

  GtkStack *stack;
  GtkListView *list;
  GtkDropDown *axes_menu;
  GtkDropDown *x_menu;
  GtkDropDown *other_menu;
  GtkLabel *other_label;
  GtkSpinButton *held_out_spin;

  GPtrArray *groups;
  gboolean *selection;
  gboolean has_several_types;
  SgPositionFit *fit;
  SgLengthUnit unit;
  GPtrArray *items; /* the GtkListItem that are in view */
  gboolean is_updating;
};

/* In the order of the menus. */
static const char *const part_axes[] = { "x", "-x", "y", "-y", "z", "-z" };

enum
{
  PART_Y = 2,
  PART_Z = 4,
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (SgFeaturePicker, sg_feature_picker, ADW_TYPE_BIN)

static gboolean
get_mapping (SgFeaturePicker *self, SgAxisMapping *mapping)
{
  guint x = gtk_drop_down_get_selected (self->x_menu),
        other = gtk_drop_down_get_selected (self->other_menu);
  g_autofree char *text = NULL;

  *mapping = SG_AXIS_MAPPING_SAME;
  if (x / 2 == other / 2)
    return FALSE;

  /* A lathe's Y plays no part, so it takes whichever axis is left. */
  text = gtk_drop_down_get_selected (self->axes_menu) == SG_AXES_ZX
             ? g_strjoin (",", part_axes[x], part_axes[(gsize) 2 * (3 - x / 2 - other / 2)],
                          part_axes[other], NULL)
             : g_strjoin (",", part_axes[x], part_axes[other], NULL);
  return sg_axis_mapping_parse (mapping, text);
}

static const char *
find_obstacle (SgFeaturePicker *self, const SgFeatureGroup *group)
{
  SgVector directions[3];
  SgAxisMapping mapping;
  const char *obstacle;

  get_mapping (self, &mapping);
  sg_feature_group_get_directions (group, gtk_drop_down_get_selected (self->axes_menu), &mapping,
                                   directions, &obstacle);
  return obstacle;
}

static char *
describe_feature (SgFeaturePicker *self, guint index, gboolean *is_suspect)
{
  const SgFeatureGroup *group = self->groups->pdata[index];
  SgFittedFeature feature = { group, find_obstacle (self, group), .residual = { NAN, NAN, NAN } };
  guint n = group->measurements->len;
  g_autofree char *remark = NULL, *residual = NULL, *parts = NULL;

  if (self->fit != NULL)
    feature = g_array_index (self->fit->features, SgFittedFeature, index);

  *is_suspect = feature.is_outlier || feature.n_strays > 0;
  if (feature.obstacle != NULL)
    return sg_fitted_feature_dup_remark (&feature);
  if (self->fit == NULL)
    return g_strdup_printf (ngettext ("%u part", "%u parts", n), n);

  remark = *is_suspect ? sg_fitted_feature_dup_remark (&feature) : NULL;
  residual = sg_format_deviation (sg_vector_length (feature.residual), self->unit);
  /* Translators: %s is a length, by which the feature is off the fit. */
  parts = g_strdup_printf (ngettext ("%u part, %s off the fit", "%u parts, %s off the fit", n), n,
                           residual);
  return remark != NULL ? g_strjoin (" · ", remark, parts, NULL) : g_steal_pointer (&parts);
}

static void
update_item (SgFeaturePicker *self, GtkListItem *item)
{
  guint index = gtk_list_item_get_position (item);
  const SgFeatureGroup *group = self->groups->pdata[index];
  GtkCheckButton *check = GTK_CHECK_BUTTON (gtk_list_item_get_child (item));
  GtkWidget *name_label = gtk_widget_get_first_child (gtk_check_button_get_child (check));
  GtkWidget *detail_label = gtk_widget_get_next_sibling (name_label);
  const char *name = sg_text_or_empty (group->first->name);
  g_autofree char *title =
      g_strjoin (" · ", name, self->has_several_types ? group->first->part : NULL, NULL);
  gboolean is_usable = find_obstacle (self, group) == NULL, is_suspect;
  g_autofree char *detail = describe_feature (self, index, &is_suspect);

  self->is_updating = TRUE;
  gtk_check_button_set_active (check, self->selection[index] && is_usable);
  self->is_updating = FALSE;

  gtk_widget_set_sensitive (GTK_WIDGET (check), is_usable);
  gtk_accessible_update_property (GTK_ACCESSIBLE (check), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, detail, -1);
  gtk_label_set_text (GTK_LABEL (name_label), title);
  gtk_label_set_text (GTK_LABEL (detail_label), detail);
  gtk_widget_set_css_classes (detail_label,
                              is_suspect ? (const char *[]){ "caption-heading", "warning", NULL }
                                         : (const char *[]){ "detail", NULL });
}

static void
update_items (SgFeaturePicker *self)
{
  for (guint i = 0; i < self->items->len; i++)
    update_item (self, self->items->pdata[i]);
}

static void
emit_changed (SgFeaturePicker *self)
{
  if (!self->is_updating && self->groups != NULL)
    g_signal_emit (self, changed_signal, 0);
}

static void
check_toggled_cb (GtkCheckButton *check, GtkListItem *item)
{
  SgFeaturePicker *self =
      SG_FEATURE_PICKER (gtk_widget_get_ancestor (GTK_WIDGET (check), SG_TYPE_FEATURE_PICKER));

  if (self == NULL || self->is_updating)
    return;

  self->selection[gtk_list_item_get_position (item)] = gtk_check_button_get_active (check);
  emit_changed (self);
}

static void
setup_item_cb (SgFeaturePicker *self, GtkListItem *item)
{
  GtkWidget *check = gtk_check_button_new ();
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                 "margin-start", 6, "hexpand", TRUE, NULL);

  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize",
                                               PANGO_ELLIPSIZE_MIDDLE, NULL));
  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "xalign", 0.0F, "wrap", TRUE, NULL));
  gtk_check_button_set_child (GTK_CHECK_BUTTON (check), box);
  g_signal_connect (check, "toggled", G_CALLBACK (check_toggled_cb), item);
  gtk_list_item_set_activatable (item, FALSE);
  gtk_list_item_set_child (item, check);
}

static void
bind_item_cb (SgFeaturePicker *self, GtkListItem *item)
{
  g_ptr_array_add (self->items, item);
  update_item (self, item);
}

static void
unbind_item_cb (SgFeaturePicker *self, GtkListItem *item)
{
  g_ptr_array_remove_fast (self->items, item);
}

/* Of several types of part, only the one that was measured last. */
static void
select_suggested (SgFeaturePicker *self)
{
  const SgMeasuredFeature *latest = NULL;
  SgAxisMapping mapping;

  get_mapping (self, &mapping);
  sg_feature_group_suggest (self->groups, gtk_drop_down_get_selected (self->axes_menu), &mapping,
                            self->selection);

  for (guint i = 0; i < self->groups->len; i++)
    {
      GPtrArray *measurements = ((SgFeatureGroup *) self->groups->pdata[i])->measurements;
      const SgMeasuredFeature *last =
          self->selection[i] ? measurements->pdata[measurements->len - 1] : NULL;

      if (last != NULL && (latest == NULL || last->time > latest->time))
        latest = last;
    }

  for (guint i = 0; i < self->groups->len && latest != NULL; i++)
    self->selection[i] &=
        g_strcmp0 (((SgFeatureGroup *) self->groups->pdata[i])->first->part, latest->part) == 0;
}

static void
select_wanted (SgFeaturePicker *self, GHashTable *wanted)
{
  gboolean has_any = FALSE;

  for (guint i = 0; i < self->groups->len; i++)
    {
      const SgFeatureGroup *group = self->groups->pdata[i];

      self->selection[i] = group->first->name != NULL
                           && g_hash_table_contains (wanted, group->first->name)
                           && find_obstacle (self, group) == NULL;
      has_any |= self->selection[i];
    }

  if (!has_any)
    select_suggested (self);
}

static void
suggested_clicked_cb (SgFeaturePicker *self)
{
  if (self->groups == NULL)
    return;

  select_suggested (self);
  update_items (self);
  emit_changed (self);
}

static void
none_clicked_cb (SgFeaturePicker *self)
{
  memset (self->selection, 0, self->groups->len * sizeof *self->selection);
  update_items (self);
  emit_changed (self);
}

static void
axes_changed_cb (SgFeaturePicker *self)
{
  gboolean is_lathe = gtk_drop_down_get_selected (self->axes_menu) == SG_AXES_ZX;
  guint other = gtk_drop_down_get_selected (self->other_menu);

  gtk_label_set_text_with_mnemonic (self->other_label,
                                    /* Translators: a menu of the part’s axes follows. */
                                    is_lathe ? _ ("Machine _Z was") : _ ("Machine _Y was"));

  self->is_updating = TRUE;
  if (other == (is_lathe ? PART_Y : PART_Z))
    gtk_drop_down_set_selected (self->other_menu, is_lathe ? PART_Z : PART_Y);
  self->is_updating = FALSE;

  suggested_clicked_cb (self);
}

/* Which features can be used changes with the mapping, so a selection that is left with none starts
 * afresh. */
static void
mapping_changed_cb (SgFeaturePicker *self)
{
  gboolean has_any = FALSE;

  if (self->is_updating || self->groups == NULL)
    return;

  for (guint i = 0; i < self->groups->len; i++)
    has_any |= self->selection[i] && find_obstacle (self, self->groups->pdata[i]) == NULL;
  if (!has_any)
    select_suggested (self);

  emit_changed (self);
}

void
sg_feature_picker_set_groups (SgFeaturePicker *self, GPtrArray *groups, GHashTable *wanted)
{
  g_autoptr (GtkNoSelection) model = NULL;
  GtkStringList *rows = gtk_string_list_new (NULL);

  g_return_if_fail (SG_IS_FEATURE_PICKER (self));

  gtk_list_view_set_model (self->list, NULL);
  g_clear_pointer (&self->fit, sg_position_fit_unref);
  g_clear_pointer (&self->groups, g_ptr_array_unref);
  gtk_spin_button_set_value (self->held_out_spin, 0);
  gtk_spin_button_set_range (self->held_out_spin, 0,
                             MAX (sg_feature_group_count_parts (groups), 1) - 1);

  self->groups = g_ptr_array_ref (groups);
  self->selection = g_renew (gboolean, self->selection, groups->len);
  self->has_several_types = FALSE;
  select_wanted (self, wanted);

  for (guint i = 0; i < groups->len; i++)
    {
      gtk_string_list_append (rows, "");
      self->has_several_types |= g_strcmp0 (((SgFeatureGroup *) groups->pdata[i])->first->part,
                                            ((SgFeatureGroup *) groups->pdata[0])->first->part)
                                 != 0;
    }

  model = gtk_no_selection_new (G_LIST_MODEL (rows));
  gtk_list_view_set_model (self->list, GTK_SELECTION_MODEL (model));
  gtk_stack_set_visible_child_name (self->stack, groups->len > 0 ? "features" : "empty");
}

void
sg_feature_picker_show_fit (SgFeaturePicker *self, SgPositionFit *fit, SgLengthUnit unit)
{
  g_return_if_fail (SG_IS_FEATURE_PICKER (self));

  g_clear_pointer (&self->fit, sg_position_fit_unref);
  self->fit = fit != NULL ? sg_position_fit_ref (fit) : NULL;
  self->unit = unit;
  update_items (self);
}

gboolean
sg_feature_picker_get_options (SgFeaturePicker *self, SgPositionFitOptions *options, GError **error)
{
  g_return_val_if_fail (SG_IS_FEATURE_PICKER (self), FALSE);

  options->axes = gtk_drop_down_get_selected (self->axes_menu);
  options->selection = self->selection;
  options->n_held_out = (guint) gtk_spin_button_get_value_as_int (self->held_out_spin);

  return get_mapping (self, &options->mapping)
         || sg_set_error_at (error, SG_ERROR_INVALID, NULL, 0,
                             _ ("Two axes of the machine cannot lie along one axis of the part."));
}

static void
sg_feature_picker_finalize (GObject *object)
{
  SgFeaturePicker *self = SG_FEATURE_PICKER (object);

  g_clear_pointer (&self->fit, sg_position_fit_unref);
  g_clear_pointer (&self->groups, g_ptr_array_unref);
  g_ptr_array_unref (self->items);
  g_free (self->selection);

  G_OBJECT_CLASS (sg_feature_picker_parent_class)->finalize (object);
}

static void
sg_feature_picker_class_init (SgFeaturePickerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_feature_picker_finalize;
  changed_signal = g_signal_new ("changed", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);

  g_type_ensure (SG_TYPE_LIST_BIN);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/compensate/sg-feature-picker.ui");
  gtk_widget_class_bind_template_child (widget_class, SgFeaturePicker, stack);
  gtk_widget_class_bind_template_child (widget_class, SgFeaturePicker, list);
  gtk_widget_class_bind_template_child (widget_class, SgFeaturePicker, axes_menu);
  gtk_widget_class_bind_template_child (widget_class, SgFeaturePicker, x_menu);
  gtk_widget_class_bind_template_child (widget_class, SgFeaturePicker, other_menu);
  gtk_widget_class_bind_template_child (widget_class, SgFeaturePicker, other_label);
  gtk_widget_class_bind_template_child (widget_class, SgFeaturePicker, held_out_spin);
  gtk_widget_class_bind_template_callback (widget_class, axes_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, bind_item_cb);
  gtk_widget_class_bind_template_callback (widget_class, emit_changed);
  gtk_widget_class_bind_template_callback (widget_class, mapping_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, none_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, setup_item_cb);
  gtk_widget_class_bind_template_callback (widget_class, suggested_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, unbind_item_cb);
}

static void
sg_feature_picker_init (SgFeaturePicker *self)
{
  self->items = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}
