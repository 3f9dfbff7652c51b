// Records the run of a graph partitioner as a trace that Levelscope can show and check. The manual is
// docs/recording.md. This header is C99 and C++11, needs no library, and may be copied into your project.
//
//     levelscope_recorder* rec = levelscope_open("run.jsonl", k, n);
//     levelscope_graph(rec, xadj, adjncy);
//     levelscope_coarsen(rec, coarse_of);  // for each level
//     levelscope_initial(rec, part);
//     levelscope_project_to(rec, part);    // for each level
//     levelscope_move(rec, node, block);   // or, after many changes, levelscope_moves_to(rec, part)
//     levelscope_close(rec);
//
// Nodes are given in the program's own numbering of the current level. Nodes and blocks count from 0.
// An array is a pointer to numbers of any type, or in C++ also a container with data() and size(). None is kept.
// Each event is in the file when its call returns, so a crash loses nothing.
// After a mistake or a write error, the recorder says why on stderr and ignores all further calls.
// A null recorder ignores them too. One recorder must not be used by two threads at once.
//
// Many calls are macros, so that they take any type. They evaluate each argument once.
// Names that start with lsrec_ or LSREC_ are internal, as are the members of the recorder.
#ifndef LEVELSCOPE_RECORD_H
#define LEVELSCOPE_RECORD_H

#include <errno.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct levelscope_recorder levelscope_recorder;  // NOLINT(modernize-use-using): C has no `using`

// ---- The header of the trace. levelscope_graph or levelscope_weighted_graph writes it, and so comes last.

/// Starts a trace of k blocks. A null path turns recording off, and gives a null recorder.
#define levelscope_open(path, k, node_count) lsrec_open(path, LSREC_WHOLE(k), LSREC_WHOLE(node_count))
/// Names the graph and the program. Either may be null.
static inline void levelscope_describe(levelscope_recorder* rec, const char* name, const char* origin);
/// The rules that the program claims to follow, as in "best_prefix,best_move,connected_clusters".
static inline void levelscope_checks(levelscope_recorder* rec, const char* names);
/// Nodes, blocks and the offsets in xadj count from 1, as in Fortran. An array still starts with its first node.
static inline void levelscope_count_from_one(levelscope_recorder* rec);
/// The maximum weight of every block. A negative or infinite limit is none.
#define levelscope_limit(rec, limit) lsrec_limit(rec, LSREC_REAL(limit))
/// The maximum weight of each of the k blocks.
#define levelscope_limits(rec, limits) lsrec_limits(rec, LSREC_ARRAY(limits))
/// Without this call, or with a null or empty array, every node weighs 1.
#define levelscope_node_weights(rec, weights) lsrec_node_weights(rec, LSREC_ARRAY(weights))
/// For each node in turn its 2 or 3 coordinates. One that is not finite becomes 0.
#define levelscope_coordinates(rec, dimensions, values) \
    lsrec_coordinates(rec, LSREC_WHOLE(dimensions), LSREC_ARRAY(values))
/// The neighbours of node v are adjncy[xadj[v]] to adjncy[xadj[v + 1] - 1]. Each edge is listed at both its ends.
#define levelscope_graph(rec, xadj, adjncy) lsrec_graph(rec, LSREC_ARRAY(xadj), LSREC_ARRAY(adjncy), lsrec_no_array())
/// The same with a weight for each entry of adjncy. An edge of weight 0 is left out.
#define levelscope_weighted_graph(rec, xadj, adjncy, weights) \
    lsrec_graph(rec, LSREC_ARRAY(xadj), LSREC_ARRAY(adjncy), LSREC_ARRAY(weights))

// ---- Events

/// Goes to a coarser level, on which node v has become coarse_of[v]. These numbers may come in any order and have
/// gaps, but must be numbers that the input graph has too. The entries of later arrays at the gaps are not read.
#define levelscope_coarsen(rec, coarse_of) lsrec_coarsen(rec, LSREC_ARRAY(coarse_of))
/// Sets the partition of the current level.
#define levelscope_initial(rec, part) lsrec_initial(rec, LSREC_ARRAY(part))
/// Goes back to the next finer level, where each node gets the block of its coarse node.
static inline void levelscope_project(levelscope_recorder* rec);
/// The same, with the program's own result. A difference is a wrong projection, which the trace then follows.
#define levelscope_project_to(rec, part) lsrec_project_to(rec, LSREC_ARRAY(part))
/// Moves one node.
#define levelscope_move(rec, node, to) lsrec_move(rec, "move", LSREC_WHOLE(node), LSREC_WHOLE(to), 0, 0)
/// Moves one node, and claims that the cut falls by `gain`.
#define levelscope_move_with_gain(rec, node, to, gain) \
    lsrec_move(rec, "move", LSREC_WHOLE(node), LSREC_WHOLE(to), 1, LSREC_REAL(gain))
/// Undoes the latest move that stands, which takes `node` back to the block `to`.
#define levelscope_rollback(rec, node, to) lsrec_move(rec, "rollback", LSREC_WHOLE(node), LSREC_WHOLE(to), 0, 0)
/// Records the difference between the recorded partition and `part` as one event, or nothing if there is none.
#define levelscope_moves_to(rec, part) lsrec_moves_to(rec, LSREC_ARRAY(part))
/// Starts a local search, such as an FM pass, in which each node moves at most once.
static inline void levelscope_search_begin(levelscope_recorder* rec);
/// Ends the search, after its rollbacks. The reason may be null.
static inline void levelscope_search_end(levelscope_recorder* rec, const char* reason);
/// Starts a named part of the run. Spans nest.
static inline void levelscope_span_begin(levelscope_recorder* rec, const char* name);
/// The same, with k maximum block weights that hold within the span. A block with a negative one takes no part in it.
#define levelscope_span_begin_with_limits(rec, name, limits) lsrec_span_begin(rec, name, LSREC_ARRAY(limits))
static inline void levelscope_span_end(levelscope_recorder* rec);

// ---- Additions to the next event. If levelscope_moves_to comes next and finds no difference, they are dropped.

/// Claims the cut after the event.
#define levelscope_cut(rec, cut) lsrec_cut(rec, LSREC_REAL(cut))
/// Adds a number to the event's `data`. One that is not finite becomes null.
#define levelscope_data(rec, name, number) lsrec_data(rec, name, LSREC_REAL(number))
static inline void levelscope_data_text(levelscope_recorder* rec, const char* name, const char* text);

// ---- The end

/// Why the recorder has stopped, or null if it has not.
static inline const char* levelscope_error(const levelscope_recorder* rec);
/// Writes the event `end` and frees the recorder. Returns 0, or -1 if anything has gone wrong since it was opened.
static inline int levelscope_close(levelscope_recorder* rec);

// ---- All that follows is internal.

enum lsrec_kind { LSREC_SIGNED, LSREC_UNSIGNED, LSREC_FLOATING };

struct lsrec_array {
    const void* items;
    size_t item_size;
    enum lsrec_kind kind;
    size_t count;  ///< SIZE_MAX where it is not known
};

struct lsrec_text {
    char* bytes;
    size_t size, capacity;
};

/// The trace numbers the input nodes from 1, and names a coarse node after the first of its members.
struct lsrec_level {
    struct lsrec_level* finer;
    size_t size;
    uint32_t* names;         ///< by the program's number; 0 at a gap
    uint32_t* coarse_names;  ///< the name of each node's cluster, while there is a coarser level
};

struct levelscope_recorder {
    FILE* file;
    size_t node_count, k, open_spans;
    long long first_number;
    struct lsrec_level* level;
    uint32_t* blocks;  ///< by name
    int has_header, has_partition, has_cut, out_of_memory;
    double cut;
    struct lsrec_text line, data, node_weights, coordinates;
    char error[256];
};

static inline struct lsrec_array lsrec_array_of(const void* items, size_t item_size, int is_floating, int is_unsigned,
                                                size_t count) {
    const enum lsrec_kind whole_kind = is_unsigned ? LSREC_UNSIGNED : LSREC_SIGNED;
    const struct lsrec_array array = {items, item_size, is_floating ? LSREC_FLOATING : whole_kind, count};
    return array;
}

#ifdef __cplusplus
#define LSREC_NULL nullptr
#define LSREC_WHOLE(value) static_cast<long long>(value)
#define LSREC_REAL(value) static_cast<double>(value)
#define LSREC_ARRAY(array) lsrec_view(array)
extern "C++" {
#include <type_traits>

template <class Item>
static inline lsrec_array lsrec_view(const Item* items, size_t count = SIZE_MAX) {
    static_assert(std::is_arithmetic<Item>::value || std::is_enum<Item>::value, "the array must hold numbers");
    return lsrec_array_of(items, sizeof(Item), std::is_floating_point<Item>::value, !std::is_signed<Item>::value,
                          count);
}

template <class Container>
static inline auto lsrec_view(const Container& items) -> decltype(lsrec_view(items.data(), 0)) {
    return lsrec_view(items.data(), static_cast<size_t>(items.size()));
}
}
#else
#define LSREC_NULL NULL
#define LSREC_WHOLE(value) ((long long)(value))
#define LSREC_REAL(value) ((double)(value))
// A 1 in the type of the items, none of which is read. Types narrower than int become int, and are taken as unsigned.
#define LSREC_ONE(array) (1 ? 1 : *(array))
#define LSREC_ARRAY(array)                                           \
    lsrec_array_of(array, sizeof *(array), LSREC_ONE(array) / 2 > 0, \
                   sizeof *(array) < sizeof(int) || LSREC_ONE(array) - 2 > 0, SIZE_MAX)
#endif

static inline struct lsrec_array lsrec_no_array(void) {
    return lsrec_array_of(LSREC_NULL, 1, 0, 0, 0);
}

static inline int lsrec_is_given(struct lsrec_array array) {
    return array.items && array.count > 0;
}

static inline long long lsrec_whole_at(struct lsrec_array array, size_t index) {
    const unsigned char* item = (const unsigned char*)array.items + index * array.item_size;
    const int is_signed = array.kind == LSREC_SIGNED;
    uint16_t two;
    uint32_t four;
    int64_t eight;
    switch (array.item_size) {
        case 1: return is_signed && *item > INT8_MAX ? *item - 256 : *item;
        case 2: memcpy(&two, item, 2); return is_signed && two > INT16_MAX ? two - 65536 : two;
        case 4: memcpy(&four, item, 4); return is_signed && four > INT32_MAX ? four - 4294967296LL : four;
        default: memcpy(&eight, item, 8); return eight;
    }
}

static inline double lsrec_real_at(struct lsrec_array array, size_t index) {
    if (array.kind != LSREC_FLOATING) return (double)lsrec_whole_at(array, index);
    if (array.item_size == sizeof(float)) return (double)((const float*)array.items)[index];
    if (array.item_size == sizeof(double)) return ((const double*)array.items)[index];
    return (double)((const long double*)array.items)[index];
}

/// It looks at the bits, since -ffast-math makes isfinite always true.
static inline int lsrec_is_finite(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (bits >> 52 & 0x7FF) != 0x7FF;
}

// ---- JSON

static inline void lsrec_put_bytes(levelscope_recorder* rec, struct lsrec_text* text, const char* bytes, size_t size) {
    if (size == 0 || rec->out_of_memory) return;
    if (size > text->capacity - text->size) {
        const size_t capacity = 2 * text->capacity + size;
        char* grown = (char*)realloc(text->bytes, capacity);
        rec->out_of_memory = !grown;
        if (!grown) return;
        text->bytes = grown;
        text->capacity = capacity;
    }
    memcpy(text->bytes + text->size, bytes, size);
    text->size += size;
}

static inline void lsrec_put(levelscope_recorder* rec, struct lsrec_text* text, const char* piece) {
    lsrec_put_bytes(rec, text, piece, strlen(piece));
}

/// A comma, unless a list has only just begun.
static inline void lsrec_separate(levelscope_recorder* rec, struct lsrec_text* text) {
    if (text->size > 0 && text->bytes[text->size - 1] != '[') lsrec_put(rec, text, ",");
}

static inline void lsrec_put_whole(levelscope_recorder* rec, struct lsrec_text* text, long long value) {
    char digits[24];
    size_t first = sizeof digits;
    unsigned long long rest = value < 0 ? 0 - (unsigned long long)value : (unsigned long long)value;
    do {
        digits[--first] = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest > 0);
    if (value < 0) digits[--first] = '-';
    lsrec_put_bytes(rec, text, digits + first, sizeof digits - first);
}

/// With few digits that still give the same double, or the same float.
static inline void lsrec_put_real(levelscope_recorder* rec, struct lsrec_text* text, double value, int is_float) {
    char printed[64];
    if (!lsrec_is_finite(value)) {
        lsrec_put(rec, text, "null");
        return;
    }
    if (value > -1e18 && value < 1e18 && value == (double)(long long)value) {
        lsrec_put_whole(rec, text, (long long)value);
        return;
    }
    for (int digits = is_float ? 6 : 15; digits <= 17; ++digits) {
        snprintf(printed, sizeof printed, "%.*g", digits, value);
        if ((is_float ? (double)strtof(printed, LSREC_NULL) : strtod(printed, LSREC_NULL)) == value) break;
    }
    // The locale's decimal separator may be any bytes.
    const size_t before_point = strspn(printed, "0123456789+-e");
    const char* point = printed + before_point;
    lsrec_put_bytes(rec, text, printed, before_point);
    if (*point) lsrec_put(rec, text, ".");
    lsrec_put(rec, text, point + strcspn(point, "0123456789"));
}

static inline void lsrec_put_item(levelscope_recorder* rec, struct lsrec_text* text, struct lsrec_array array,
                                  size_t index) {
    if (array.kind == LSREC_FLOATING) {
        lsrec_put_real(rec, text, lsrec_real_at(array, index), array.item_size == sizeof(float));
    } else {
        lsrec_put_whole(rec, text, lsrec_whole_at(array, index));
    }
}

/// The bytes of the character that starts here, or 0 if it is not valid UTF-8.
static inline size_t lsrec_character_size(const unsigned char* bytes) {
    const int lead = bytes[0];
    if (lead < 0x80) return 1;
    if (lead < 0xC2 || lead > 0xF4) return 0;
    // The second byte tells overlong forms, surrogates and what lies beyond Unicode.
    if (bytes[1] < (lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80)) return 0;
    if (bytes[1] > (lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF)) return 0;
    const size_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    for (size_t i = 2; i < size; ++i) {
        if ((bytes[i] & 0xC0) != 0x80) return 0;
    }
    return size;
}

/// The string ends at its terminator, or before one of the ASCII characters in `stops`.
static inline void lsrec_put_string(levelscope_recorder* rec, struct lsrec_text* text, const char* string,
                                    const char* stops) {
    lsrec_put(rec, text, "\"");
    while (string && !strchr(stops, *string)) {
        const unsigned byte = (unsigned char)*string;
        const size_t size = lsrec_character_size((const unsigned char*)string);
        if (size == 0 || byte < 0x20 || byte == '"' || byte == '\\') {
            char escape[8];
            snprintf(escape, sizeof escape, "\\u%04x", size == 0 ? 0xFFFDU : byte);
            lsrec_put(rec, text, escape);
        } else {
            lsrec_put_bytes(rec, text, string, size);
        }
        string += size == 0 ? 1 : size;
    }
    lsrec_put(rec, text, "\"");
}

/// Starts a further member of the line's object.
static inline void lsrec_put_key(levelscope_recorder* rec, const char* key) {
    lsrec_put(rec, &rec->line, ",\"");
    lsrec_put(rec, &rec->line, key);
    lsrec_put(rec, &rec->line, "\":");
}

static inline void lsrec_put_text_member(levelscope_recorder* rec, const char* key, const char* string) {
    lsrec_put_key(rec, key);
    lsrec_put_string(rec, &rec->line, string, "");
}

/// Starts a list of two numbers, which the caller may add to and must close.
static inline void lsrec_open_pair(levelscope_recorder* rec, size_t first, size_t second) {
    lsrec_separate(rec, &rec->line);
    lsrec_put(rec, &rec->line, "[");
    lsrec_put_whole(rec, &rec->line, (long long)first);
    lsrec_put(rec, &rec->line, ",");
    lsrec_put_whole(rec, &rec->line, (long long)second);
}

// ---- Lines and failures. A function that returns int gives 0 once the recorder has stopped.

static inline int lsrec_is_on(const levelscope_recorder* rec) {
    return rec && !rec->error[0];
}

static inline int lsrec_stop(levelscope_recorder* rec, const char* what, const char* detail) {
    if (!lsrec_is_on(rec)) return 0;
    snprintf(rec->error, sizeof rec->error, "%.160s: %.90s", what, detail);
    fprintf(stderr, "levelscope: %s\n", rec->error);
    return 0;
}

static inline int lsrec_write_line(levelscope_recorder* rec) {
    lsrec_put(rec, &rec->line, "}\n");
    if (rec->out_of_memory) return lsrec_stop(rec, "cannot record", "out of memory");
    if (fwrite(rec->line.bytes, 1, rec->line.size, rec->file) != rec->line.size || fflush(rec->file) != 0)
        return lsrec_stop(rec, "cannot write the trace", strerror(errno));
    rec->line.size = 0;
    return 1;
}

/// Ends the trace with the program's mistake, which Levelscope shows as an impossible event.
#ifdef __GNUC__
__attribute__((format(printf, 2, 3)))
#endif
static inline int
lsrec_refuse(levelscope_recorder* rec, const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(rec->error, sizeof rec->error, format, arguments);
    va_end(arguments);
    fprintf(stderr, "levelscope: %s\n", rec->error);
    rec->line.size = 0;
    if (!rec->has_header) {  // a trace opens only with a graph
        lsrec_put(rec, &rec->line,
                  "{\"type\":\"run\",\"version\":3,\"k\":1,\"graph\":{\"node_weights\":[1],\"edges\":[]}}\n");
    }
    lsrec_put(rec, &rec->line, "{\"type\":\"levelscope_impossible\"");
    lsrec_put_text_member(rec, "message", rec->error);
    lsrec_write_line(rec);
    return 0;
}

static inline void* lsrec_zeroed(levelscope_recorder* rec, size_t count, size_t size) {
    void* memory = calloc(count, size);
    if (!memory) lsrec_stop(rec, "cannot record", "out of memory");
    return memory;
}

static inline int lsrec_in_header(levelscope_recorder* rec, const char* what) {
    if (!lsrec_is_on(rec)) return 0;
    return !rec->has_header || lsrec_refuse(rec, "%s: the header has already been written with the graph", what);
}

static inline int lsrec_begin_event(levelscope_recorder* rec, const char* type) {
    if (!lsrec_is_on(rec)) return 0;
    if (!rec->has_header) return lsrec_refuse(rec, "%s: the graph must be recorded first", type);
    rec->line.size = 0;
    lsrec_put(rec, &rec->line, "{\"type\":");
    lsrec_put_string(rec, &rec->line, type, "");
    return 1;
}

static inline void lsrec_drop_additions(levelscope_recorder* rec) {
    rec->has_cut = 0;
    rec->data.size = 0;
}

static inline int lsrec_end_event(levelscope_recorder* rec) {
    if (rec->has_cut) {
        lsrec_put_key(rec, "cut");
        lsrec_put_real(rec, &rec->line, rec->cut, 0);
    }
    if (rec->data.size > 0) {
        lsrec_put(rec, &rec->line, ",\"data\":{");
        lsrec_put_bytes(rec, &rec->line, rec->data.bytes, rec->data.size);
        lsrec_put(rec, &rec->line, "}");
    }
    lsrec_drop_additions(rec);
    return lsrec_write_line(rec);
}

static inline int lsrec_need_numbers(levelscope_recorder* rec, const char* what, struct lsrec_array array,
                                     size_t count) {
    const size_t present = array.items ? array.count : 0;
    return present >= count || lsrec_refuse(rec, "%s: the array has %zu entries, but needs %zu", what, present, count);
}

static inline int lsrec_need_integers(levelscope_recorder* rec, const char* what, struct lsrec_array array,
                                      size_t count) {
    if (array.kind == LSREC_FLOATING) return lsrec_refuse(rec, "%s: the array must hold integers", what);
    return lsrec_need_numbers(rec, what, array, count);
}

static inline int lsrec_need_partition(levelscope_recorder* rec, const char* what) {
    return rec->has_partition || lsrec_refuse(rec, "%s: there is no initial partition yet", what);
}

/// Turns the program's number of one of `count` things into an index from 0.
static inline int lsrec_index(levelscope_recorder* rec, const char* what, const char* thing, long long number,
                              size_t count, size_t* index) {
    const long long first = rec->first_number;
    const long long last = first + (long long)count - 1;
    if (number < first || number > last)
        return lsrec_refuse(rec, "%s: %s %lld is not in the range %lld to %lld", what, thing, number, first, last);
    *index = (size_t)(number - first);
    return 1;
}

// ---- Levels

static inline int lsrec_push_level(levelscope_recorder* rec, size_t size) {
    struct lsrec_level* level = (struct lsrec_level*)lsrec_zeroed(rec, 1, sizeof(struct lsrec_level));
    if (!level) return 0;
    level->finer = rec->level;
    level->size = size;
    level->names = (uint32_t*)lsrec_zeroed(rec, size, sizeof(uint32_t));
    level->coarse_names = (uint32_t*)lsrec_zeroed(rec, size, sizeof(uint32_t));
    rec->level = level;
    return lsrec_is_on(rec);
}

static inline void lsrec_pop_level(levelscope_recorder* rec) {
    struct lsrec_level* level = rec->level;
    rec->level = level->finer;
    free(level->names);
    free(level->coarse_names);
    free(level);
}

// ---- The header

static inline levelscope_recorder* lsrec_open(const char* path, long long k, long long node_count) {
    if (!path) return LSREC_NULL;
    levelscope_recorder* rec = (levelscope_recorder*)calloc(1, sizeof(levelscope_recorder));
    if (!rec) {
        fputs("levelscope: cannot record: out of memory\n", stderr);
        return rec;
    }
    rec->file = fopen(path, "wb");
    if (!rec->file) {
        lsrec_stop(rec, path, strerror(errno));
    } else if (node_count < 1 || node_count > INT32_MAX) {
        lsrec_refuse(rec, "open: a graph cannot have %lld nodes", node_count);
    } else if (k < 1 || k > node_count) {
        lsrec_refuse(rec, "open: k is %lld, but must be from 1 to the %lld nodes", k, node_count);
    } else {
        rec->node_count = (size_t)node_count;
        rec->k = (size_t)k;
        lsrec_put(rec, &rec->line, "{\"type\":\"run\",\"version\":3,\"k\":");
        lsrec_put_whole(rec, &rec->line, k);
    }
    return rec;
}

static inline void levelscope_describe(levelscope_recorder* rec, const char* name, const char* origin) {
    if (!lsrec_in_header(rec, "describe")) return;
    if (name) lsrec_put_text_member(rec, "name", name);
    if (origin) lsrec_put_text_member(rec, "origin", origin);
}

static inline void levelscope_checks(levelscope_recorder* rec, const char* names) {
    const char* separators = ", ";
    if (!lsrec_in_header(rec, "checks") || !names) return;
    lsrec_put(rec, &rec->line, ",\"checks\":[");
    for (names += strspn(names, separators); *names; names += strspn(names, separators)) {
        lsrec_separate(rec, &rec->line);
        lsrec_put_string(rec, &rec->line, names, separators);
        names += strcspn(names, separators);
    }
    lsrec_put(rec, &rec->line, "]");
}

static inline void levelscope_count_from_one(levelscope_recorder* rec) {
    if (lsrec_in_header(rec, "count_from_one")) rec->first_number = 1;
}

static inline void lsrec_limit(levelscope_recorder* rec, double limit) {
    if (!lsrec_in_header(rec, "limit") || !lsrec_is_finite(limit) || limit < 0) return;
    lsrec_put_key(rec, "limit");
    lsrec_put_real(rec, &rec->line, limit, 0);
}

static inline int lsrec_put_limits(levelscope_recorder* rec, struct lsrec_array limits) {
    if (!lsrec_is_given(limits)) return 1;
    if (!lsrec_need_numbers(rec, "limits", limits, rec->k)) return 0;
    lsrec_put(rec, &rec->line, ",\"limits\":[");
    for (size_t block = 0; block < rec->k; ++block) {
        lsrec_separate(rec, &rec->line);
        if (lsrec_real_at(limits, block) < 0) {
            lsrec_put(rec, &rec->line, "null");
        } else {
            lsrec_put_item(rec, &rec->line, limits, block);
        }
    }
    lsrec_put(rec, &rec->line, "]");
    return 1;
}

static inline void lsrec_limits(levelscope_recorder* rec, struct lsrec_array limits) {
    if (lsrec_in_header(rec, "limits")) lsrec_put_limits(rec, limits);
}

static inline int lsrec_need_weight(levelscope_recorder* rec, const char* what, struct lsrec_array weights,
                                    size_t index) {
    const double weight = lsrec_real_at(weights, index);
    if (lsrec_is_finite(weight) && weight >= 0) return 1;
    return lsrec_refuse(rec, "%s: the weight at index %zu is negative or not finite", what, index);
}

static inline void lsrec_node_weights(levelscope_recorder* rec, struct lsrec_array weights) {
    if (!lsrec_in_header(rec, "node_weights") || !lsrec_is_given(weights)) return;
    if (!lsrec_need_numbers(rec, "node_weights", weights, rec->node_count)) return;
    rec->node_weights.size = 0;
    for (size_t node = 0; node < rec->node_count; ++node) {
        if (!lsrec_need_weight(rec, "node_weights", weights, node)) return;
        lsrec_separate(rec, &rec->node_weights);
        lsrec_put_item(rec, &rec->node_weights, weights, node);
    }
}

static inline void lsrec_coordinates(levelscope_recorder* rec, long long dimensions, struct lsrec_array values) {
    if (!lsrec_in_header(rec, "coordinates") || !lsrec_is_given(values)) return;
    if (dimensions != 2 && dimensions != 3) {
        lsrec_refuse(rec, "coordinates: a node needs 2 or 3, not %lld", dimensions);
        return;
    }
    const size_t per_node = (size_t)dimensions;
    const size_t count = rec->node_count * per_node;
    struct lsrec_text* text = &rec->coordinates;
    if (!lsrec_need_numbers(rec, "coordinates", values, count)) return;
    text->size = 0;
    for (size_t i = 0; i < count; ++i) {
        lsrec_separate(rec, text);
        if (i % per_node == 0) lsrec_put(rec, text, "[");
        if (lsrec_is_finite(lsrec_real_at(values, i))) {
            lsrec_put_item(rec, text, values, i);
        } else {
            lsrec_put(rec, text, "0");
        }
        if ((i + 1) % per_node == 0) lsrec_put(rec, text, "]");
    }
}

static inline int lsrec_put_edges(levelscope_recorder* rec, struct lsrec_array xadj, struct lsrec_array adjncy,
                                  struct lsrec_array weights) {
    const int is_weighted = lsrec_is_given(weights);
    if (!lsrec_need_integers(rec, "xadj", xadj, rec->node_count + 1)) return 0;
    for (size_t node = 0; node < rec->node_count; ++node) {
        const long long begin = lsrec_whole_at(xadj, node);
        const long long end = lsrec_whole_at(xadj, node + 1);
        if (begin < rec->first_number || end < begin)
            return lsrec_refuse(rec, "xadj: the offsets at index %zu run from %lld to %lld", node, begin, end);
        const size_t arc_end = (size_t)(end - rec->first_number);
        if (!lsrec_need_integers(rec, "adjncy", adjncy, arc_end)) return 0;
        if (is_weighted && !lsrec_need_numbers(rec, "edge weights", weights, arc_end)) return 0;
        for (size_t arc = (size_t)(begin - rec->first_number); arc < arc_end; ++arc) {
            size_t other = 0;
            if (!lsrec_index(rec, "graph", "node", lsrec_whole_at(adjncy, arc), rec->node_count, &other)) return 0;
            if (is_weighted && !lsrec_need_weight(rec, "graph", weights, arc)) return 0;
            if (other <= node || (is_weighted && lsrec_real_at(weights, arc) <= 0)) continue;
            lsrec_open_pair(rec, node + 1, other + 1);
            if (is_weighted) {
                lsrec_put(rec, &rec->line, ",");
                lsrec_put_item(rec, &rec->line, weights, arc);
            }
            lsrec_put(rec, &rec->line, "]");
        }
    }
    return 1;
}

static inline void lsrec_graph(levelscope_recorder* rec, struct lsrec_array xadj, struct lsrec_array adjncy,
                               struct lsrec_array weights) {
    if (!lsrec_in_header(rec, "graph")) return;
    lsrec_put(rec, &rec->line, ",\"graph\":{\"node_weights\":[");
    lsrec_put_bytes(rec, &rec->line, rec->node_weights.bytes, rec->node_weights.size);
    for (size_t node = 0; node < rec->node_count && rec->node_weights.size == 0; ++node)
        lsrec_put(rec, &rec->line, node == 0 ? "1" : ",1");
    lsrec_put(rec, &rec->line, "],\"edges\":[");
    if (!lsrec_put_edges(rec, xadj, adjncy, weights)) return;
    if (rec->coordinates.size > 0) lsrec_put(rec, &rec->line, "],\"coordinates\":[");
    lsrec_put_bytes(rec, &rec->line, rec->coordinates.bytes, rec->coordinates.size);
    lsrec_put(rec, &rec->line, "]}");
    rec->has_header = lsrec_write_line(rec);

    rec->blocks = (uint32_t*)lsrec_zeroed(rec, rec->node_count + 1, sizeof(uint32_t));
    if (!lsrec_push_level(rec, rec->node_count)) return;
    for (size_t node = 0; node < rec->node_count; ++node) rec->level->names[node] = (uint32_t)(node + 1);
}

// ---- Events

/// Names the nodes of the level just pushed, and writes its clusters. `next` has a 0 for each name.
static inline void lsrec_put_clusters(levelscope_recorder* rec, struct lsrec_array coarse_of, uint32_t* next) {
    const struct lsrec_level* coarse = rec->level;
    const struct lsrec_level* fine = coarse->finer;
    // Going backwards leaves each cluster as a chain that starts at its first member.
    for (size_t node = fine->size; node-- > 0;) {
        if (!fine->names[node]) continue;
        uint32_t* head = &coarse->names[lsrec_whole_at(coarse_of, node) - rec->first_number];
        next[fine->names[node]] = *head;
        *head = fine->names[node];
    }
    lsrec_put(rec, &rec->line, ",\"clusters\":[");
    for (size_t node = 0; node < fine->size; ++node) {
        const uint32_t name = fine->names[node];
        if (!name) continue;
        fine->coarse_names[node] = coarse->names[lsrec_whole_at(coarse_of, node) - rec->first_number];
        if (fine->coarse_names[node] != name || !next[name]) continue;
        lsrec_open_pair(rec, name, next[name]);
        for (uint32_t member = next[next[name]]; member; member = next[member]) {
            lsrec_put(rec, &rec->line, ",");
            lsrec_put_whole(rec, &rec->line, member);
        }
        lsrec_put(rec, &rec->line, "]");
    }
    lsrec_put(rec, &rec->line, "]");
}

static inline void lsrec_coarsen(levelscope_recorder* rec, struct lsrec_array coarse_of) {
    if (!lsrec_begin_event(rec, "coarsen") || !lsrec_need_integers(rec, "coarsen", coarse_of, rec->level->size)) return;
    size_t highest = 0;
    for (size_t node = 0; node < rec->level->size; ++node) {
        size_t coarse = 0;
        if (!rec->level->names[node]) continue;
        if (!lsrec_index(rec, "coarsen", "coarse node", lsrec_whole_at(coarse_of, node), rec->node_count, &coarse))
            return;
        if (coarse > highest) highest = coarse;
    }
    uint32_t* next = (uint32_t*)lsrec_zeroed(rec, rec->node_count + 1, sizeof(uint32_t));
    if (next && lsrec_push_level(rec, highest + 1)) {
        lsrec_put_clusters(rec, coarse_of, next);
        lsrec_end_event(rec);
    }
    free(next);
}

enum lsrec_listing { LSREC_SET_ALL, LSREC_SET_CHANGED, LSREC_LIST_CHANGED };

/// Writes `blocks` unless it would be empty, and returns how many nodes it lists. After a mistake that is 0.
static inline size_t lsrec_put_blocks(levelscope_recorder* rec, const char* what, struct lsrec_array part,
                                      enum lsrec_listing listing) {
    size_t listed = 0;
    if (listing != LSREC_SET_ALL && !lsrec_need_partition(rec, what)) return 0;
    if (!lsrec_need_integers(rec, what, part, rec->level->size)) return 0;
    for (size_t node = 0; node < rec->level->size; ++node) {
        const uint32_t name = rec->level->names[node];
        size_t block = 0;
        if (!name) continue;
        if (!lsrec_index(rec, what, "block", lsrec_whole_at(part, node), rec->k, &block)) return 0;
        if (listing != LSREC_SET_ALL && block == rec->blocks[name]) continue;
        if (listing != LSREC_LIST_CHANGED) rec->blocks[name] = (uint32_t)block;
        if (listed++ == 0) lsrec_put(rec, &rec->line, ",\"blocks\":[");
        lsrec_open_pair(rec, name, block);
        lsrec_put(rec, &rec->line, "]");
    }
    if (listed > 0) lsrec_put(rec, &rec->line, "]");
    return listed;
}

static inline void lsrec_initial(levelscope_recorder* rec, struct lsrec_array part) {
    if (lsrec_begin_event(rec, "initial") && lsrec_put_blocks(rec, "initial", part, LSREC_SET_ALL) > 0)
        rec->has_partition = lsrec_end_event(rec);
}

static inline void lsrec_moves_to(levelscope_recorder* rec, struct lsrec_array part) {
    if (!lsrec_begin_event(rec, "moves")) return;
    if (lsrec_put_blocks(rec, "moves", part, LSREC_SET_CHANGED) > 0) lsrec_end_event(rec);
    lsrec_drop_additions(rec);
}

static inline int lsrec_begin_projection(levelscope_recorder* rec) {
    if (!lsrec_begin_event(rec, "project")) return 0;
    if (!rec->level->finer) return lsrec_refuse(rec, "project: there is no coarse level to project from");
    lsrec_pop_level(rec);
    const struct lsrec_level* level = rec->level;
    for (size_t node = 0; node < level->size; ++node) {
        if (level->names[node]) rec->blocks[level->names[node]] = rec->blocks[level->coarse_names[node]];
    }
    return 1;
}

static inline void levelscope_project(levelscope_recorder* rec) {
    if (lsrec_begin_projection(rec)) lsrec_end_event(rec);
}

static inline void lsrec_project_to(levelscope_recorder* rec, struct lsrec_array part) {
    if (!lsrec_begin_projection(rec)) return;
    const size_t misplaced = lsrec_put_blocks(rec, "project", part, LSREC_LIST_CHANGED);
    if (!lsrec_is_on(rec)) return;
    // A claimed cut is that of the program's partition, which the trace reaches only with the moves.
    const int has_cut = rec->has_cut;
    if (misplaced > 0) rec->has_cut = 0;
    if (!lsrec_end_event(rec) || misplaced == 0) return;
    rec->has_cut = has_cut;
    levelscope_data_text(rec, "cause", "wrong projection");
    lsrec_moves_to(rec, part);
}

static inline void lsrec_move(levelscope_recorder* rec, const char* type, long long node, long long to, int has_gain,
                              double gain) {
    size_t index = 0;
    size_t block = 0;
    if (!lsrec_begin_event(rec, type) || !lsrec_need_partition(rec, type)) return;
    if (!lsrec_index(rec, type, "node", node, rec->level->size, &index)) return;
    if (!lsrec_index(rec, type, "block", to, rec->k, &block)) return;
    const uint32_t name = rec->level->names[index];
    if (!name) {
        lsrec_refuse(rec, "%s: no node of the finer level has become node %lld", type, node);
        return;
    }
    rec->blocks[name] = (uint32_t)block;
    lsrec_put_key(rec, "node");
    lsrec_put_whole(rec, &rec->line, name);
    lsrec_put_key(rec, "to");
    lsrec_put_whole(rec, &rec->line, (long long)block);
    if (has_gain) {
        lsrec_put_key(rec, "gain");
        lsrec_put_real(rec, &rec->line, gain, 0);
    }
    lsrec_end_event(rec);
}

static inline void levelscope_search_begin(levelscope_recorder* rec) {
    if (lsrec_begin_event(rec, "search_begin") && lsrec_need_partition(rec, "search_begin")) lsrec_end_event(rec);
}

static inline void levelscope_search_end(levelscope_recorder* rec, const char* reason) {
    if (!lsrec_begin_event(rec, "search_end")) return;
    if (reason) lsrec_put_text_member(rec, "reason", reason);
    lsrec_end_event(rec);
}

static inline void lsrec_span_begin(levelscope_recorder* rec, const char* name, struct lsrec_array limits) {
    if (!lsrec_begin_event(rec, "span_begin")) return;
    lsrec_put_text_member(rec, "name", name);
    if (lsrec_put_limits(rec, limits) && lsrec_end_event(rec)) ++rec->open_spans;
}

static inline void levelscope_span_begin(levelscope_recorder* rec, const char* name) {
    lsrec_span_begin(rec, name, lsrec_no_array());
}

static inline void levelscope_span_end(levelscope_recorder* rec) {
    if (!lsrec_begin_event(rec, "span_end")) return;
    if (rec->open_spans == 0) {
        lsrec_refuse(rec, "span_end: no span is open");
    } else if (lsrec_end_event(rec)) {
        --rec->open_spans;
    }
}

static inline void lsrec_cut(levelscope_recorder* rec, double cut) {
    if (!lsrec_is_on(rec)) return;
    rec->has_cut = 1;
    rec->cut = cut;
}

static inline int lsrec_begin_datum(levelscope_recorder* rec, const char* name) {
    if (!lsrec_is_on(rec)) return 0;
    lsrec_separate(rec, &rec->data);
    lsrec_put_string(rec, &rec->data, name, "");
    lsrec_put(rec, &rec->data, ":");
    return 1;
}

static inline void lsrec_data(levelscope_recorder* rec, const char* name, double number) {
    if (lsrec_begin_datum(rec, name)) lsrec_put_real(rec, &rec->data, number, 0);
}

static inline void levelscope_data_text(levelscope_recorder* rec, const char* name, const char* text) {
    if (lsrec_begin_datum(rec, name)) lsrec_put_string(rec, &rec->data, text, "");
}

static inline const char* levelscope_error(const levelscope_recorder* rec) {
    return rec && rec->error[0] ? rec->error : LSREC_NULL;
}

static inline int levelscope_close(levelscope_recorder* rec) {
    if (!rec) return 0;
    if (lsrec_begin_event(rec, "end")) lsrec_end_event(rec);
    if (rec->file && fclose(rec->file) != 0) lsrec_stop(rec, "cannot write the trace", strerror(errno));
    const int status = lsrec_is_on(rec) ? 0 : -1;
    while (rec->level) lsrec_pop_level(rec);
    free(rec->blocks);
    free(rec->line.bytes);
    free(rec->data.bytes);
    free(rec->node_weights.bytes);
    free(rec->coordinates.bytes);
    free(rec);
    return status;
}

#endif
