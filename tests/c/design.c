/* Designs from C. */
#include "check.h"
#include <math.h>

static int32_t cancel(void *user, uint64_t done, uint64_t total) {
    (void)user;
    return done <= total;
}

static double figure(const mmpeg_design_result *result, mmpeg_design_figure which) {
    double value = -1;
    CHECK(mmpeg_design_result_figure(result, which, &value) == MMPEG_OK);
    return value;
}

/* Checks the code's shape, and gives its hash. */
static uint64_t checked_hash(const mmpeg_design_result *result) {
    mmpeg_code *code = NULL;
    CHECK(mmpeg_design_result_code(result, &code, NULL) == MMPEG_OK);
    CHECK(mmpeg_code_n(code) == 32 && mmpeg_code_m(code) == 16 && mmpeg_code_circulant_size(code) == 4);
    CHECK(mmpeg_code_edge_count(code) <= 96);
    uint64_t hash = mmpeg_code_hash(code);
    mmpeg_code_free(code);
    return hash;
}

int main(void) {
    mmpeg_design_options *options = mmpeg_design_options_new();
    mmpeg_design_result *result = NULL, *stored = NULL;
    mmpeg_results *results = NULL;
    mmpeg_error *error = NULL;
    double value;

    CHECK(mmpeg_design_options_set_target_fer(options, 2.0) == MMPEG_ERROR_INVALID_PARAMETER);
    CHECK(mmpeg_design(32, 16, options, NULL, NULL, &result, &error) != MMPEG_OK && error_says(&error, "target_fer"));
    CHECK(mmpeg_design(32, 32, NULL, NULL, NULL, &result, &error) != MMPEG_OK && error_says(&error, "is 31"));
    CHECK(mmpeg_design(32, 16, NULL, cancel, NULL, &result, NULL) == MMPEG_ERROR_CANCELLED && result == NULL);

    CHECK(mmpeg_design_options_set_target_fer(options, 1e-3) == MMPEG_OK);
    CHECK(mmpeg_design_options_set_circulant_size(options, 4) == MMPEG_OK);
    CHECK(mmpeg_design_options_set_max_edges(options, 96) == MMPEG_OK);
    CHECK(mmpeg_design_options_set_max_punctured(options, 0) == MMPEG_OK);
    CHECK(mmpeg_design_options_set_max_column_weight(options, 4) == MMPEG_OK);
    CHECK(mmpeg_design_options_set_max_row_weight(options, 7) == MMPEG_OK);
    CHECK(mmpeg_design_options_set_parity(options, MMPEG_PARITY_DUAL_DIAGONAL) == MMPEG_OK);
    CHECK(mmpeg_design_options_set_decoder(options, NULL) == MMPEG_OK);
    CHECK(mmpeg_design_options_set_time_limit(options, 0.2) == MMPEG_OK);
    CHECK(mmpeg_design_options_set_seed(options, 3) == MMPEG_OK);
    CHECK(mmpeg_design_options_set_threads(options, 1) == MMPEG_OK);
    CHECK(mmpeg_design_options_set_shard(options, 1, 2) == MMPEG_OK);
    CHECK(mmpeg_design_options_set_result_file(options, "design.json") == MMPEG_OK);
    CHECK(mmpeg_design(32, 16, options, NULL, NULL, &result, NULL) == MMPEG_OK);
    CHECK(mmpeg_design_result_ending(result) == MMPEG_ENDING_COMPLETE);
    /* The bound is NaN if no time was left to prove one. */
    CHECK(figure(result, MMPEG_DESIGN_CANDIDATES) >= 1 && !(figure(result, MMPEG_DESIGN_DISTANCE_LOWER) < 1));
    CHECK(figure(result, MMPEG_DESIGN_FER) == figure(result, MMPEG_DESIGN_FRAME_ERRORS) / figure(result, MMPEG_DESIGN_FRAMES));
    CHECK(mmpeg_design_result_figure(result, 99, &value) == MMPEG_ERROR_INVALID_PARAMETER);

    CHECK(mmpeg_results_read_file("design.json", &results, NULL) == MMPEG_OK);
    CHECK(mmpeg_results_kind(results) == MMPEG_RESULTS_DESIGN && mmpeg_results_shard_index(results) == 1);
    CHECK(mmpeg_results_design(results, &stored, NULL) == MMPEG_OK && checked_hash(stored) == checked_hash(result));
    mmpeg_results_free(results);
    CHECK(mmpeg_results_from_design(stored, &results, NULL) == MMPEG_OK && mmpeg_results_shard_count(results) == 2);

    mmpeg_results_free(results);
    mmpeg_design_result_free(stored);
    mmpeg_design_result_free(result);
    mmpeg_design_options_free(options);
    puts("ok");
    return 0;
}
