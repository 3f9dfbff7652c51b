// Bisects a graph with heavy-edge matching and Fiduccia-Mattheyses passes, and records the run.
// It reads only METIS files without weights or comments, and prints the cut and then each node's block.
// The lines that record are those with "levelscope_".
//
//     multilevel-example GRAPH TRACE.jsonl [--bug]
#include <levelscope/record.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { COARSEST_NODES = 40, MOST_FRUITLESS_MOVES = 30, MOST_PASSES = 8 };

typedef struct {
    int nodes;
    int *xadj, *adjncy, *edge_weights, *node_weights;
} Graph;

typedef struct {
    levelscope_recorder* rec;
    int total_weight, limit;
    bool with_bug;
} Run;

static int* zeros(int count) {
    int* array = calloc((size_t)count + 1, sizeof(int));
    if (!array) abort();
    return array;
}

static Graph new_graph(int nodes, int arcs) {
    return (Graph){nodes, zeros(nodes + 1), zeros(arcs), zeros(arcs), zeros(nodes)};
}

static void free_graph(Graph graph) {
    free(graph.xadj);
    free(graph.adjncy);
    free(graph.edge_weights);
    free(graph.node_weights);
}

/// The next number on this line, or -1 at its end.
static int next_number(FILE* file) {
    int number = 0;
    int letter = getc(file);
    while (letter == ' ' || letter == '\t' || letter == '\r') letter = getc(file);
    if (letter == '\n' || letter == EOF) return -1;
    ungetc(letter, file);
    return fscanf(file, "%9d", &number) == 1 && number >= 0 ? number : -1;
}

static bool read_metis(FILE* file, Graph* graph) {
    const int nodes = next_number(file);
    const int arcs = 2 * next_number(file);
    if (nodes < 2 || arcs < 0 || next_number(file) >= 0) return false;
    *graph = new_graph(nodes, arcs);
    int arc = 0;
    for (int node = 0; node < nodes; ++node) {
        for (int other = next_number(file); other >= 0; other = next_number(file)) {
            if (other < 1 || other > nodes || arc == arcs) return false;
            graph->adjncy[arc] = other - 1;
            graph->edge_weights[arc++] = 1;
        }
        graph->node_weights[node] = 1;
        graph->xadj[node + 1] = arc;
    }
    return arc == arcs;
}

/// Pairs each node with the free neighbour along its heaviest edge, or else with itself. Returns the number of pairs.
static int match(Graph graph, int max_weight, int* mate, int* coarse_of) {
    int pairs = 0;
    for (int node = 0; node < graph.nodes; ++node) mate[node] = -1;
    for (int node = 0; node < graph.nodes; ++node) {
        if (mate[node] >= 0) continue;
        int best = node;
        for (int arc = graph.xadj[node], heaviest = 0; arc < graph.xadj[node + 1]; ++arc) {
            const int other = graph.adjncy[arc];
            const bool fits = graph.node_weights[node] + graph.node_weights[other] <= max_weight;
            if (mate[other] >= 0 || !fits || graph.edge_weights[arc] <= heaviest) continue;
            best = other;
            heaviest = graph.edge_weights[arc];
        }
        mate[node] = best;
        mate[best] = node;
        coarse_of[node] = coarse_of[best] = pairs++;
    }
    return pairs;
}

static Graph contract(Graph fine, int pairs, const int* mate, const int* coarse_of) {
    Graph coarse = new_graph(pairs, fine.xadj[fine.nodes]);
    int* arc_end_to = zeros(pairs);  // one past the latest arc to each coarse node
    int arcs = 0;
    for (int node = 0; node < fine.nodes; ++node) {
        if (mate[node] < node) continue;
        const int pair = coarse_of[node];
        const int members[] = {node, mate[node]};
        for (int i = 0; i < (mate[node] == node ? 1 : 2); ++i) {
            coarse.node_weights[pair] += fine.node_weights[members[i]];
            for (int arc = fine.xadj[members[i]]; arc < fine.xadj[members[i] + 1]; ++arc) {
                const int other = coarse_of[fine.adjncy[arc]];
                if (other == pair) continue;
                if (arc_end_to[other] <= coarse.xadj[pair]) arc_end_to[other] = ++arcs;
                coarse.adjncy[arc_end_to[other] - 1] = other;
                coarse.edge_weights[arc_end_to[other] - 1] += fine.edge_weights[arc];
            }
        }
        coarse.xadj[pair + 1] = arcs;
    }
    free(arc_end_to);
    return coarse;
}

static int gain_of(Graph graph, const int* part, int node) {
    int gain = 0;
    for (int arc = graph.xadj[node]; arc < graph.xadj[node + 1]; ++arc)
        gain += part[graph.adjncy[arc]] != part[node] ? graph.edge_weights[arc] : -graph.edge_weights[arc];
    return gain;
}

/// Moves each node at most once, the best first, and goes back to the lowest cut. True if that is an improvement.
static bool fm_pass(Run run, Graph graph, int* part) {
    int* marked = zeros(graph.nodes);
    int* moves = zeros(graph.nodes);
    int weights[2] = {0, 0};
    int move_count = 0, best_count = 0, total_gain = 0, best_total = 0;
    for (int node = 0; node < graph.nodes; ++node) weights[part[node]] += graph.node_weights[node];

    levelscope_search_begin(run.rec);
    while (move_count - best_count < MOST_FRUITLESS_MOVES) {
        int best = -1, best_gain = 0;
        for (int node = 0; node < graph.nodes; ++node) {  // a real program has a priority queue here
            if (marked[node] || weights[1 - part[node]] + graph.node_weights[node] > run.limit) continue;
            const int gain = gain_of(graph, part, node);
            if (best >= 0 && gain <= best_gain) continue;
            best = node;
            best_gain = gain;
        }
        if (best < 0) break;
        weights[part[best]] -= graph.node_weights[best];
        part[best] = 1 - part[best];
        weights[part[best]] += graph.node_weights[best];
        levelscope_move_with_gain(run.rec, best, part[best], best_gain);
        marked[best] = 1;
        moves[move_count++] = best;
        total_gain += best_gain;
        if (total_gain <= best_total) continue;
        best_total = total_gain;
        best_count = move_count;
    }
    // The planted bug takes the number of good moves for the index of the last one, so the rollback stops short.
    const int last_kept = run.with_bug ? best_count : best_count - 1;
    for (int i = move_count - 1; i > last_kept; --i) {
        part[moves[i]] = 1 - part[moves[i]];
        levelscope_rollback(run.rec, moves[i], part[moves[i]]);
    }
    levelscope_search_end(run.rec, move_count - best_count < MOST_FRUITLESS_MOVES ? "exhausted" : "no progress");
    free(marked);
    free(moves);
    return best_total > 0;
}

/// Returns the block of each node.
static int* bisect(Run run, Graph graph) {
    int* part = zeros(graph.nodes);
    int* mate = zeros(graph.nodes);
    int* coarse_of = zeros(graph.nodes);
    // No coarse node outweighs the slack of a block, so the initial partition is balanced.
    const int pairs = match(graph, run.limit - run.total_weight / 2, mate, coarse_of);
    if (graph.nodes > COARSEST_NODES && pairs < graph.nodes - graph.nodes / 20) {
        const Graph coarse = contract(graph, pairs, mate, coarse_of);
        levelscope_coarsen(run.rec, coarse_of);
        int* coarse_part = bisect(run, coarse);
        for (int node = 0; node < graph.nodes; ++node) part[node] = coarse_part[coarse_of[node]];
        levelscope_project_to(run.rec, part);
        free(coarse_part);
        free_graph(coarse);
    } else {
        for (int node = 0, weight = 0; node < graph.nodes; weight += graph.node_weights[node++])
            part[node] = weight >= run.total_weight / 2;
        levelscope_initial(run.rec, part);
    }
    for (int passes = 0; passes < MOST_PASSES && fm_pass(run, graph, part);) ++passes;
    free(mate);
    free(coarse_of);
    return part;
}

int main(int argc, char** argv) {
    const bool with_bug = argc == 4 && strcmp(argv[3], "--bug") == 0;
    FILE* file = argc == (with_bug ? 4 : 3) ? fopen(argv[1], "r") : NULL;
    Graph graph = {0};
    const bool is_read = file && read_metis(file, &graph);
    if (file) fclose(file);
    if (!is_read) {
        fputs("usage: multilevel-example GRAPH TRACE.jsonl [--bug]\n", stderr);
        fputs("GRAPH is a METIS file without weights or comments.\n", stderr);
        free_graph(graph);
        return 2;
    }
    const int limit = graph.nodes / 2 + graph.nodes / 40 + 1;

    levelscope_recorder* rec = levelscope_open(argv[2], 2, graph.nodes);
    levelscope_limit(rec, limit);
    levelscope_checks(rec, "best_prefix");
    levelscope_graph(rec, graph.xadj, graph.adjncy);
    int* part = bisect((Run){rec, graph.nodes, limit, with_bug}, graph);
    const int status = levelscope_close(rec);

    int cut = 0;
    for (int node = 0; node < graph.nodes; ++node) {
        for (int arc = graph.xadj[node]; arc < graph.xadj[node + 1]; ++arc) cut += part[node] < part[graph.adjncy[arc]];
    }
    printf("cut %d\n", cut);
    for (int node = 0; node < graph.nodes; ++node) printf("%d\n", part[node]);
    free(part);
    free_graph(graph);
    return status == 0 ? 0 : 1;
}
