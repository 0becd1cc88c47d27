/* What ACSL terms mean, in plain C. It shares nothing with anyorder.
 *
 * A program's code runs as it is written, and registers its variables here. A term reads
 * snapshots of them. Each claim is evaluated in several worlds, which differ in the value of
 * whatever is unknown: a cell that is out of bounds, unset or dead, or a quotient by zero. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef long Integer;
enum { OBJECTS = 64, CELLS = 8, WORLDS = 3, UNSET = 0x7f7f7f7f };
enum Type { INTS, UNSIGNED, BYTE, POINTER };

/* Object 0 is that of the null pointer. Positions count cells from the start of the object, and
 * `from` and `to` bound the array. A stray pointer leads into an element that does not exist.
 * It fits in a register, which the compiler is much quicker with. */
typedef struct { signed char object, stray, from, to; short life, at; } Pointer;
typedef struct { int count; long cells[CELLS]; } Value;

/* `blurred`: anyorder may assume it initialised, as a loop or a contract may have assigned it. */
typedef struct {
  void *address;
  int type, depth, life, alive, blurred, constant_cells;
  Value value;
  Pointer target;
} Object;
typedef struct { int passed; Object objects[OBJECTS]; } State;

static State now = {1};
static Pointer argument;
static const Pointer null;
static long unknown;
static int exiting, status;

/* Set where neither C11 nor ACSL settles the answer, so that no verdict is wrong. */
static int unsure;

/* The lives of objects. `depth` is that of the block, counted through calls. */

static void born(int id, const void *address, int type, int count, int constant_cells, int depth) {
  Object *object = &now.objects[id];
  int life = object->life + !object->alive;
  *object = (Object){(void *)address, type, depth, life, 1, 0, constant_cells, {count}};
}

static void unset(int id) {
  Object *object = &now.objects[id];
  for (int i = 0; i < object->value.count; i++) ((int *)object->address)[i] = UNSET;
}

static void leave(int depth) {
  for (int id = 1; id < OBJECTS; id++)
    if (now.objects[id].depth > depth) now.objects[id].alive = 0;
}

static void blur(void) {
  for (int id = 1; id < OBJECTS; id++) now.objects[id].blurred = 1;
}

/* Notes where a pointer variable leads, which must be where the compiler has it. */
static void aim(int id, Pointer target) {
  int *start = now.objects[target.object].address;
  if (*(int **)now.objects[id].address != start + target.at) abort();
  now.objects[id].target = target;
}

static State *snapshot(void) {
  for (Object *it = now.objects; it < now.objects + OBJECTS; it++)
    for (int i = 0; it->alive && it->type != POINTER && i < it->value.count; i++)
      it->value.cells[i] = it->type == INTS       ? (long)((int *)it->address)[i]
                           : it->type == UNSIGNED ? (long)*(unsigned *)it->address
                                                  : (long)*(unsigned char *)it->address;
  return &now;
}

/* Pointers. */

static Pointer whole(int id) {
  return (Pointer){id, .life = now.objects[id].life, .to = now.objects[id].value.count};
}

static Pointer shift(Pointer p, Integer cells) { p.at += cells; return p; }
static int inside(Pointer p) { return !p.stray && p.from <= p.at && p.at < p.to; }
static int in_range(Pointer p) { return !p.stray && p.from <= p.at && p.at <= p.to; }

static Pointer part(Pointer p, int offset, int count) {
  int at = p.at + offset;
  return (Pointer){p.object, !inside(p), at, at + count, p.life, at};
}

static Pointer target(State *s, int id) {
  unsure |= !s->objects[id].alive || s->objects[id].life != now.objects[id].life;
  return s->objects[id].target;
}

static int lives(State *s, Pointer p) {
  Object *object = &s->objects[p.object];
  /* A life starts with its block, and so before the declaration that tells us of it. */
  unsure |= object->life < p.life;
  return object->alive && object->life == p.life;
}

static int usable(Pointer p) { return in_range(p) && (!p.object || lives(&now, p)); }
static int same_object(Pointer p, Pointer q) { return p.object && p.object == q.object; }

static int equal_pointers(Pointer p, Pointer q) {
  unsure |= !usable(p) || !usable(q);
  /* One object may follow another. */
  unsure |= p.object && q.object && p.object != q.object && (p.at == p.to || q.at == q.to);
  return p.object == q.object && p.at == q.at;
}

static long order(Pointer p, Pointer q) {
  unsure |= !usable(p) || !usable(q) || !same_object(p, q);
  return p.at - q.at;
}

static Integer difference(Pointer p, Pointer q) {
  unsure |= p.from != q.from || p.to != q.to;
  return order(p, q);
}

/* Memory. */

static int valid(State *s, Pointer p, Integer first, Integer last, int writing) {
  Object *object = &s->objects[p.object];
  for (Integer i = first; i <= last; i++) {
    Pointer q = shift(p, i);
    if (!lives(s, q) || q.at < 0 || q.at >= object->value.count) return 0;
    /* Beyond its array but within the object: ACSL says valid, and C11 does not. */
    unsure |= !inside(q);
    if (writing && object->constant_cells >> q.at & 1) return 0;
  }
  return 1;
}

static int initialized(State *s, Pointer p, Integer first, Integer last) {
  Object *object = &s->objects[p.object];
  if (!valid(s, p, first, last, 0)) return 0;
  for (Integer i = first; i <= last; i++)
    if (object->value.cells[p.at + i] == UNSET) return unsure |= object->blurred, 0;
  return 1;
}

static int separated(Pointer p, int p_last, Pointer q, int q_last) {
  if (p_last < 0 || q_last < 0) return 1;
  unsure |= !valid(&now, p, 0, p_last, 0) || !valid(&now, q, 0, q_last, 0);
  return p.object != q.object || p.at + p_last < q.at || q.at + q_last < p.at;
}

static Integer cell(State *s, Pointer p) {
  if (!s->passed && !now.objects[p.object].constant_cells && !now.objects[p.object].depth)
    return unknown;
  if (!lives(s, p) || !inside(p)) return unknown;
  long value = s->objects[p.object].value.cells[p.at];
  return value == UNSET ? unknown : value;
}

static Value load(State *s, Pointer p, int count) {
  Value value = {count};
  for (int i = 0; i < count; i++) value.cells[i] = cell(s, shift(p, i));
  return value;
}

static Value slice(Value whole, Integer first, int count) {
  Value value = {count};
  for (int i = 0; i < count; i++)
    value.cells[i] = 0 <= first && first < whole.count ? whole.cells[first + i] : unknown;
  return value;
}

static int equal_values(Value a, Value b) {
  return !memcmp(a.cells, b.cells, a.count * sizeof *a.cells);
}

/* `assigns` is a call of `allow` for each location, and then one of `frame`. */

static int allowed[OBJECTS];

static void allow(Pointer p, int first, int last) {
  for (int i = first; i <= last; i++) {
    if (inside(shift(p, i))) allowed[p.object] |= 1 << (p.at + i);
    else unsure = 1;
  }
}

static int frame(State *before, int deepest) {
  int kept = 1;
  for (int id = 1; id < OBJECTS; id++) {
    Object *old = &before->objects[id], *new = &now.objects[id];
    if (!old->alive || !new->alive || old->life != new->life || old->depth > deepest) continue;
    int moved = old->target.object != new->target.object || old->target.at != new->target.at;
    /* The same address with other bounds may count as a change or not. */
    unsure |= !moved && (old->target.from != new->target.from || old->target.to != new->target.to);
    for (int i = 0; i < old->value.count; i++)
      kept &= allowed[id] >> i & 1 || (!moved && old->value.cells[i] == new->value.cells[i]);
  }
  memset(allowed, 0, sizeof allowed);
  return kept;
}

/* Numbers. */

static Integer magnitude(Integer a) { return a < 0 ? -a : a; }
static Integer least(Integer a, Integer b) { return a < b ? a : b; }
static Integer greatest(Integer a, Integer b) { return a > b ? a : b; }
static Integer quotient(Integer a, Integer b) { return b ? a / b : unknown; }
static Integer modulo(Integer a, Integer b) { return b ? a % b : unknown; }

static Integer product(Integer a, Integer b) {
  unsure |= magnitude(a) > (1L << 56) / (magnitude(b) + 1);
  return unsure ? 0 : a * b;
}

/* Terms read the state `here`. */

#define AT(state, ...) ({ State *next = state; State *here = next; __VA_ARGS__; })
#define NOW(...) AT(snapshot(), __VA_ARGS__)
#define SUM(k, first, last, ...) \
  ({ Integer k##_sum = 0; for (Integer k = first; k <= last; k++) k##_sum += (__VA_ARGS__); k##_sum; })

/* Logs in how many worlds a claim is true and false. Gives whether it is surely true. */
#define CLAIM(id, applies, ...) ({ \
    State *here = &now; \
    while (next_world()) if (applies) count(__VA_ARGS__); \
    logged(id); })

static int world, counts[2];

static int next_world(void) {
  if (!world) snapshot(), unsure = counts[0] = counts[1] = 0;
  unknown = (long[]){0, 1, 77, 0}[world];
  return world = (world + 1) % (WORLDS + 1);
}

static void count(int holds) { counts[!holds]++; }

static int logged(int id) {
  fprintf(stderr, "%d %d %d %d\n", id, counts[0], counts[1], unsure);
  return counts[0] == WORLDS && !unsure;
}

/* Each program gets a process, and so fresh globals. A form feed ends what it writes. */
static void run(int (*program)(void)) {
  int ending;
  if (!fork()) {
    setvbuf(stderr, NULL, _IOFBF, BUFSIZ);
    int result = program();
    fprintf(stderr, "%d\n", exiting ? status : result);
    exit(0);
  }
  wait(&ending);
  if (ending || write(1, "\f", 1) != 1 || write(2, "\f", 1) != 1) exit(1);
}
