/* Answers that a closure gives again, for the same object, without running JavaScript. */
#include "addon.h"

typedef struct {
  guint64 epoch;
  const Signature *signature;
  GType boxed; /* The type of a pointer result. */
  Outputs outputs;
} Fixed;

/* An answer from an earlier one no longer holds. */
static guint64 epoch;
static Fixing asked;

static bool is_owned_string(const Signature *signature, unsigned index) {
  const Kind *kind = output_kind(signature, index);
  return kind && kind->type == TYPE_STRING && kind->owned;
}

/* A lent string is shared: it lasts until the closure next runs for this object, which ends the fixed answer too. */
static void copy_outputs(const Fixed *fixed, const Outputs from, Outputs to) {
  for (unsigned i = 0; i <= fixed->signature->n_parameters; i++) {
    if (output_kind(fixed->signature, i)) to[i] = from[i];
    if (is_owned_string(fixed->signature, i)) to[i].v_string = g_strdup(from[i].v_string);
  }
  if (fixed->boxed && from[0].v_pointer) to[0].v_pointer = g_boxed_copy(fixed->boxed, from[0].v_pointer);
}

static void free_fixed(gpointer data) {
  Fixed *fixed = data;
  for (unsigned i = 0; i <= fixed->signature->n_parameters; i++) {
    if (is_owned_string(fixed->signature, i)) g_free(fixed->outputs[i].v_string);
  }
  if (fixed->boxed && fixed->outputs[0].v_pointer) g_boxed_free(fixed->boxed, fixed->outputs[0].v_pointer);
  g_free(fixed);
}

/* The objects that were found by two ints, such as cells. It holds no references: each is adopted, so its end is the
 * epoch's too. */
typedef struct {
  guint64 epoch;
  const Adopted *adopted;
  GQuark key;
  int first, second;
  GObject *object;
} Found;

static Found found[1024];

static bool finds_object(const Signature *signature) {
  return signature->result.type == TYPE_OBJECT;
}

static Found question_in(const Adopted *adopted, GQuark key, void **arguments) {
  return (Found){epoch, adopted, key, *(int *)arguments[1], *(int *)arguments[2], NULL};
}

static Found *place_of(const Found *question) {
  return &found[(37u * (guint)question->first + (guint)question->second) % G_N_ELEMENTS(found)];
}

static void fix_object(Found question, GObject *object) {
  question.object = object;
  if (object && find_adopted(object)) *place_of(&question) = question;
}

static bool recall_object(Found question, Outputs outputs) {
  const Found *known = place_of(&question);
  bool is_same = known->epoch == epoch && known->adopted == question.adopted && known->key == question.key &&
                 known->first == question.first && known->second == question.second;
  if (is_same) outputs[0].v_pointer = g_object_ref(known->object);
  return is_same;
}

void forget_answers(void) {
  epoch++;
}

/* What the function that has just returned asked for. */
Fixing take_fixing(void) {
  Fixing taken = asked;
  asked = (Fixing){0};
  return taken;
}

void fix_answer(Adopted *adopted, GQuark key, const Signature *signature, GType boxed, void **arguments,
                const Outputs outputs) {
  if (finds_object(signature)) {
    fix_object(question_in(adopted, key, arguments), outputs[0].v_pointer);
    return;
  }
  Fixed *fixed = g_new(Fixed, 1);
  *fixed = (Fixed){.epoch = epoch, .signature = signature, .boxed = boxed};
  copy_outputs(fixed, outputs, fixed->outputs);
  g_datalist_id_set_data_full(&adopted->fixed_answers, key, fixed, free_fixed);
}

bool recall_answer(Adopted *adopted, GQuark key, const Signature *signature, void **arguments, Outputs outputs) {
  if (finds_object(signature)) return recall_object(question_in(adopted, key, arguments), outputs);
  Fixed *fixed = adopted->fixed_answers ? g_datalist_id_get_data(&adopted->fixed_answers, key) : NULL;
  if (!fixed || fixed->epoch != epoch) return false;
  copy_outputs(fixed, fixed->outputs, outputs);
  return true;
}

/* fixAnswer(boxedType): the last thing that a closure does. Either its only input is `self` and it gives no object, or
 * it is `owned object (self, int, int)`. */
JS_FUNCTION(fix_answer) {
  napi_value argv[1];
  get_arguments(info, 1, argv);
  asked = (Fixing){.is_wanted = true, .boxed = (GType)as_address(argv[0])};
  return NULL;
}

/* forgetAnswers(): ends every fixed answer. */
JS_FUNCTION(forget_answers) {
  forget_answers();
  return NULL;
}
