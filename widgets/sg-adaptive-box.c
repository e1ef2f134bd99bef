/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/sg-adaptive-box.h"

#define GAP 12

struct _SgAdaptiveBox
{
  GtkWidget parent_instance;

  int threshold;
  double wide_share;
  double narrow_share;
};

G_DEFINE_FINAL_TYPE (SgAdaptiveBox, sg_adaptive_box, GTK_TYPE_WIDGET)

typedef enum
{
  PROP_THRESHOLD = 1,
  PROP_WIDE_SHARE,
  PROP_NARROW_SHARE,
} SgAdaptiveBoxProperty;

typedef struct
{
  int minimum;
  int natural;
} Size;

static Size
measure_child (GtkWidget *child, GtkOrientation orientation, int for_size)
{
  Size size = { 0, 0 };

  if (child != NULL)
    gtk_widget_measure (child, orientation, for_size, &size.minimum, &size.natural, NULL, NULL);
  return size;
}

/* children[1] is NULL unless two are visible. */
static void
get_children (GtkWidget *widget, GtkWidget *children[2])
{
  guint n_visible = 0;

  children[0] = children[1] = NULL;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && n_visible < 2;
       child = gtk_widget_get_next_sibling (child))
    if (gtk_widget_should_layout (child))
      children[n_visible++] = child;
}

static int
divide (int length, double share, Size first, Size second)
{
  int wanted = share > 0 ? (int) (share * (length - GAP)) : first.natural;

  return MAX (MIN (wanted, length - GAP - second.minimum), first.minimum);
}

/* The first child's width beside the second, or 0 when they are stacked. */
static int
divide_width (SgAdaptiveBox *self, GtkWidget *children[2], int width)
{
  Size first = measure_child (children[0], GTK_ORIENTATION_HORIZONTAL, -1);
  Size second = measure_child (children[1], GTK_ORIENTATION_HORIZONTAL, -1);

  if (children[1] == NULL || width < MAX (self->threshold, first.minimum + GAP + second.minimum))
    return 0;
  return divide (width, self->wide_share, first, second);
}

static GtkSizeRequestMode
sg_adaptive_box_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
sg_adaptive_box_measure (GtkWidget *widget,
                         GtkOrientation orientation,
                         int for_size,
                         int *minimum,
                         int *natural,
                         int *minimum_baseline,
                         int *natural_baseline)
{
  gboolean is_height = orientation == GTK_ORIENTATION_VERTICAL;
  GtkWidget *children[2];
  int first_width = 0;
  Size first, second;

  get_children (widget, children);
  if (is_height)
    first_width =
        divide_width (SG_ADAPTIVE_BOX (widget), children, for_size >= 0 ? for_size : G_MAXINT16);

  if (!is_height || for_size < 0)
    for_size = -1;
  first = measure_child (children[0], orientation,
                         for_size >= 0 && first_width > 0 ? first_width : for_size);
  second =
      measure_child (children[1], orientation,
                     for_size >= 0 && first_width > 0 ? for_size - GAP - first_width : for_size);

  if (is_height && first_width == 0 && children[1] != NULL)
    {
      *minimum = first.minimum + GAP + second.minimum;
      *natural = first.natural + GAP + second.natural;
    }
  else
    {
      *minimum = MAX (first.minimum, second.minimum);
      *natural = MAX (first.natural, second.natural);
    }
}

static void
place (GtkWidget *child, int x, int y, int width, int height)
{
  if (child != NULL)
    gtk_widget_size_allocate (
        child,
        &(GtkAllocation){
            x, y, width,
            MAX (height, measure_child (child, GTK_ORIENTATION_VERTICAL, width).minimum) },
        -1);
}

static void
sg_adaptive_box_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  SgAdaptiveBox *self = SG_ADAPTIVE_BOX (widget);
  GtkWidget *children[2];
  int first;

  get_children (widget, children);
  first = divide_width (self, children, width);

  if (children[1] == NULL)
    place (children[0], 0, 0, width, height);
  else if (first > 0)
    {
      place (children[0], 0, 0, first, height);
      place (children[1], first + GAP, 0, width - first - GAP, height);
    }
  else
    {
      first = divide (height, self->narrow_share,
                      measure_child (children[0], GTK_ORIENTATION_VERTICAL, width),
                      measure_child (children[1], GTK_ORIENTATION_VERTICAL, width));
      place (children[0], 0, 0, width, first);
      place (children[1], 0, first + GAP, width, height - first - GAP);
    }
}

static void
sg_adaptive_box_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  SgAdaptiveBox *self = SG_ADAPTIVE_BOX (object);

  switch ((SgAdaptiveBoxProperty) id)
    {
    case PROP_THRESHOLD:
      self->threshold = g_value_get_int (value);
      break;
    case PROP_WIDE_SHARE:
      self->wide_share = g_value_get_double (value);
      break;
    case PROP_NARROW_SHARE:
      self->narrow_share = g_value_get_double (value);
      break;
    }
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

static void
sg_adaptive_box_dispose (GObject *object)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (object))) != NULL;)
    gtk_widget_unparent (child);

  G_OBJECT_CLASS (sg_adaptive_box_parent_class)->dispose (object);
}

static void
sg_adaptive_box_class_init (SgAdaptiveBoxClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_CONSTRUCT | G_PARAM_STATIC_STRINGS;

  object_class->dispose = sg_adaptive_box_dispose;
  object_class->set_property = sg_adaptive_box_set_property;
  widget_class->get_request_mode = sg_adaptive_box_get_request_mode;
  widget_class->measure = sg_adaptive_box_measure;
  widget_class->size_allocate = sg_adaptive_box_size_allocate;

  g_object_class_install_property (
      object_class, PROP_THRESHOLD,
      g_param_spec_int ("threshold", NULL, NULL, 0, G_MAXINT16, 960, flags));
  g_object_class_install_property (
      object_class, PROP_WIDE_SHARE,
      g_param_spec_double ("wide-share", NULL, NULL, 0, 1, 0.5, flags));
  g_object_class_install_property (
      object_class, PROP_NARROW_SHARE,
      g_param_spec_double ("narrow-share", NULL, NULL, 0, 1, 0.5, flags));

  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
sg_adaptive_box_init (SgAdaptiveBox *self)
{
}
