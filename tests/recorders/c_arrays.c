// C has no templates, so there the header tells an array's type in another way.
#include <levelscope/record.h>

int record_arrays_of_many_types(const char* path);

int record_arrays_of_many_types(const char* path) {
    const size_t xadj[] = {0, 1, 3, 4};
    const unsigned short adjncy[] = {1, 0, 2, 1};
    const float edge_weights[] = {0.1F, 0.1F, 2.5F, 2.5F};
    const unsigned node_weights[] = {1, 3000000000U, 1};
    const long double coordinates[] = {0, 0.5L, 1, -1, 2, 0};
    const int limits[] = {-1, 7};
    const long long coarse_of[] = {1, 1, 0};
    const char part[] = {1, 0};

    levelscope_recorder* rec = levelscope_open(path, 2, 3);
    levelscope_limits(rec, limits);
    levelscope_node_weights(rec, node_weights);
    levelscope_coordinates(rec, 2, coordinates);
    levelscope_weighted_graph(rec, xadj, adjncy, edge_weights);
    levelscope_coarsen(rec, coarse_of);
    levelscope_initial(rec, part);
    levelscope_project(rec);
    return levelscope_close(rec);
}
