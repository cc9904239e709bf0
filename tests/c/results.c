/* Result files from C: storing, merging and resuming. */
#include "check.h"

static const double EBN0S[] = {1.0, 2.0};

static mmpeg_simulation *simulation_of(const mmpeg_code *code, uint64_t frames, uint32_t index, uint32_t count) {
    mmpeg_simulation *simulation = NULL;
    mmpeg_simulation_options *options = mmpeg_simulation_options_new();
    mmpeg_simulation_options_set_frame_errors(options, 0);
    mmpeg_simulation_options_set_max_frames(options, frames);
    mmpeg_simulation_options_set_shard(options, index, count);
    mmpeg_simulation_options_set_threads(options, 1);
    CHECK(mmpeg_simulation_new(code, options, EBN0S, 2, NULL, NULL, &simulation, NULL) == MMPEG_OK);
    mmpeg_simulation_options_free(options);
    return simulation;
}

/* Runs and frees a simulation, and passes its results through a file. */
static mmpeg_results *stored(mmpeg_simulation *simulation) {
    mmpeg_results *made = NULL, *read = NULL;
    CHECK(mmpeg_simulation_run(simulation, NULL, NULL, NULL) == MMPEG_OK);
    CHECK(mmpeg_results_from_simulation(simulation, "=mine", &made, NULL) == MMPEG_OK);
    CHECK(mmpeg_results_write_file(made, "part.json", NULL) == MMPEG_OK);
    CHECK(mmpeg_results_read_file("part.json", &read, NULL) == MMPEG_OK);
    mmpeg_results_free(made);
    mmpeg_simulation_free(simulation);
    return read;
}

static char *text_of(const mmpeg_results *results, mmpeg_text_form form) {
    size_t size = 0;
    CHECK(mmpeg_results_write_memory(results, form, NULL, 0, &size, NULL) == MMPEG_OK);
    char *text = calloc(size + 1, 1);
    CHECK(mmpeg_results_write_memory(results, form, text, size - 1, &size, NULL) == MMPEG_ERROR_BUFFER_TOO_SMALL);
    CHECK(mmpeg_results_write_memory(results, form, text, size, &size, NULL) == MMPEG_OK);
    return text;
}

/* Compares two results, and frees the first. */
static void check_same(mmpeg_results *found, const mmpeg_results *expected) {
    char *one = text_of(found, MMPEG_TEXT_JSON), *other = text_of(expected, MMPEG_TEXT_JSON);
    CHECK(strcmp(one, other) == 0);
    free(one);
    free(other);
    mmpeg_results_free(found);
}

static void check_curve(const mmpeg_results *results, const mmpeg_code *code, uint64_t frames, int is_complete) {
    uint64_t hash, counts[2];
    uint32_t n, k;
    uint8_t completeness[2];
    double rate, ebn0s[2];
    char name[6];
    CHECK(mmpeg_results_kind(results) == MMPEG_RESULTS_SIMULATION);
    CHECK(mmpeg_results_curve_count(results) == 1 && mmpeg_results_point_count(results) == 2);
    CHECK(mmpeg_results_curve_code(results, 0, &hash, &n, &k, &rate) == MMPEG_OK);
    CHECK(hash == mmpeg_code_hash(code) && n == 48 && rate == k / 48.0);
    CHECK(mmpeg_results_curve_code(results, 1, NULL, NULL, NULL, NULL) == MMPEG_ERROR_INVALID_PARAMETER);
    CHECK(mmpeg_results_curve_name_size(results, 0) == sizeof name);
    CHECK(mmpeg_results_curve_name(results, 0, name, sizeof name) == MMPEG_OK && strcmp(name, "=mine") == 0);
    CHECK(mmpeg_results_counts(results, 0, MMPEG_COUNT_FRAMES, counts, 2) == MMPEG_OK && counts[1] == frames);
    CHECK(mmpeg_results_statistics(results, 0, MMPEG_STATISTIC_EBN0, ebn0s, 2) == MMPEG_OK && ebn0s[1] == 2.0);
    CHECK(mmpeg_results_completeness(results, 0, completeness, 2) == MMPEG_OK && completeness[0] == is_complete);
}

static void simulations(const mmpeg_code *code) {
    mmpeg_error *error = NULL;
    mmpeg_results *whole = stored(simulation_of(code, 20, 0, 1)), *merged = NULL;
    mmpeg_results *first = stored(simulation_of(code, 20, 0, 2)), *second = stored(simulation_of(code, 20, 1, 2));
    const mmpeg_results *parts[] = {second, first};
    CHECK(mmpeg_results_shard_index(second) == 1 && mmpeg_results_shard_count(second) == 2);
    CHECK(mmpeg_results_merge(parts, 2, 0, &merged, NULL) == MMPEG_OK && mmpeg_results_warning(merged) == NULL);
    check_curve(merged, code, 20, 1);
    check_same(merged, whole);

    CHECK(mmpeg_results_merge(parts, 1, 0, &merged, &error) == MMPEG_ERROR_FORMAT);
    CHECK(error_says(&error, "missing 1 of 2 shards: 0"));
    CHECK(mmpeg_results_merge(parts, 1, 1, &merged, NULL) == MMPEG_OK);
    CHECK(strstr(mmpeg_results_warning(merged), "missing 1") && mmpeg_results_shard_count(merged) == 0);
    check_curve(merged, code, 10, 0);
    mmpeg_results_free(merged);

    /* With a lower limit, the 20 frames can only come from the stored run. */
    mmpeg_simulation *resumed = simulation_of(code, 5, 0, 1);
    CHECK(mmpeg_simulation_resume(resumed, second, &error) != MMPEG_OK && error_says(&error, "holds shard 1/2"));
    CHECK(mmpeg_simulation_resume(resumed, whole, NULL) == MMPEG_OK);
    merged = stored(resumed);
    check_curve(merged, code, 20, 1);

    char *table = text_of(whole, MMPEG_TEXT_CSV);
    CHECK(strncmp(table, "code,ebn0,frames,", 17) == 0 && strstr(table, ",'=mine,"));
    free(table);
    mmpeg_search_result *result = NULL;
    CHECK(mmpeg_results_search(whole, &result, &error) != MMPEG_OK && error_says(&error, "not a search"));
    mmpeg_results_free(merged);
    mmpeg_results_free(whole);
    mmpeg_results_free(first);
    mmpeg_results_free(second);
}

/* Searches one shard, and reads the file that the search itself wrote. */
static mmpeg_results *searched(const mmpeg_params *params, uint32_t index, uint32_t count) {
    mmpeg_search_options *options = mmpeg_search_options_new();
    mmpeg_search_result *result = NULL;
    mmpeg_results *read = NULL, *made = NULL;
    mmpeg_search_options_set_seeds(options, 4);
    mmpeg_search_options_set_shard(options, index, count);
    CHECK(mmpeg_search_options_set_result_file(options, "absent/search.json") == MMPEG_OK);
    CHECK(mmpeg_search(params, options, NULL, NULL, &result, NULL) == MMPEG_ERROR_SYSTEM);
    CHECK(mmpeg_search_options_set_result_file(options, "search.json") == MMPEG_OK);
    CHECK(mmpeg_search(params, options, NULL, NULL, &result, NULL) == MMPEG_OK);
    CHECK(mmpeg_results_read_file("search.json", &read, NULL) == MMPEG_OK);
    CHECK(mmpeg_results_from_search(result, &made, NULL) == MMPEG_OK);
    check_same(made, read);
    mmpeg_search_result_free(result);
    mmpeg_search_options_free(options);
    return read;
}

static void searches(const mmpeg_params *params) {
    mmpeg_error *error = NULL;
    mmpeg_results *whole = searched(params, 0, 1), *merged = NULL;
    mmpeg_results *first = searched(params, 0, 2), *second = searched(params, 1, 2);
    const mmpeg_results *parts[] = {first, second};
    mmpeg_search_result *result = NULL;
    CHECK(mmpeg_results_merge(parts, 2, 0, &merged, NULL) == MMPEG_OK);
    CHECK(mmpeg_results_kind(merged) == MMPEG_RESULTS_SEARCH && mmpeg_results_curve_count(merged) == 0);
    CHECK(mmpeg_results_search(merged, &result, NULL) == MMPEG_OK && mmpeg_search_result_code_count(result) == 4);
    CHECK(mmpeg_results_write_file(merged, "a.csv", &error) != MMPEG_OK && error_says(&error, "for simulations"));
    check_same(merged, whole);
    mmpeg_search_result_free(result);
    mmpeg_results_free(whole);
    mmpeg_results_free(first);
    mmpeg_results_free(second);
}

int main(void) {
    mmpeg_params *params = mmpeg_params_new(48, 24);
    mmpeg_code *code = NULL;
    mmpeg_results *results = NULL;
    mmpeg_error *error = NULL;
    const mmpeg_results *none[] = {NULL};
    mmpeg_params_set_degree(params, 3);
    mmpeg_params_set_edge_trials(params, 1);
    CHECK(mmpeg_construct(params, &code, NULL) == MMPEG_OK);
    simulations(code);
    searches(params);
    CHECK(mmpeg_results_read_memory("[0]", 3, &results, &error) == MMPEG_ERROR_FORMAT);
    CHECK(error_says(&error, "not a result file") && results == NULL);
    CHECK(mmpeg_results_merge(none, 1, 0, &results, NULL) == MMPEG_ERROR_NULL_POINTER);
    CHECK(mmpeg_results_merge(NULL, 0, 0, &results, NULL) == MMPEG_ERROR_INVALID_PARAMETER);
    CHECK(mmpeg_results_kind(NULL) == 0 && mmpeg_results_point_count(NULL) == 0);
    mmpeg_results_free(NULL);
    mmpeg_code_free(code);
    mmpeg_params_free(params);
    puts("ok");
    return 0;
}
