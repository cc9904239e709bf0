/* Floor estimates from C, on a repetition code, whose error rate is that of plain BPSK. */
#include "check.h"
#include <math.h>

enum { POINTS = 2 };
static const double EBN0S[POINTS] = {10.0, 13.0};

static int32_t cancel(void *user, uint64_t done, uint64_t total) {
    (void)user;
    return done <= total;
}

static double figure(const mmpeg_floor *estimate, mmpeg_floor_figure which) {
    double values[POINTS];
    CHECK(mmpeg_floor_figures(estimate, which, values, POINTS) == MMPEG_OK);
    return values[1];
}

static mmpeg_floor *prepared(const mmpeg_code *code, uint32_t shard) {
    mmpeg_floor *estimate = NULL;
    mmpeg_floor_options *options = mmpeg_floor_options_new();
    CHECK(mmpeg_floor_options_set_decoder(options, NULL) == MMPEG_OK);
    CHECK(mmpeg_floor_options_set_max_frames(options, 3000) == MMPEG_OK);
    CHECK(mmpeg_floor_options_set_seed(options, 5) == MMPEG_OK);
    CHECK(mmpeg_floor_options_set_threads(options, 1) == MMPEG_OK);
    CHECK(mmpeg_floor_options_set_shard(options, shard, 2) == MMPEG_OK);
    CHECK(mmpeg_floor_new(code, options, EBN0S, POINTS, NULL, NULL, &estimate, NULL) == MMPEG_OK);
    mmpeg_floor_options_free(options);
    return estimate;
}

static void check_estimate(const mmpeg_floor *estimate, double frames) {
    double exact = erfc(sqrt(pow(10, 1.3))) / 2, fer = figure(estimate, MMPEG_FLOOR_FER), shares[24];
    uint32_t a[24], b[24], columns[2];
    mmpeg_doubts doubts[POINTS];
    uint8_t elementary[24];
    CHECK(mmpeg_floor_point_count(estimate) == POINTS && figure(estimate, MMPEG_FLOOR_EBN0) == 13.0);
    CHECK(mmpeg_floor_dimension(estimate) == 1 && mmpeg_floor_rate(estimate) == 0.5);
    CHECK(fabs(figure(estimate, MMPEG_FLOOR_CODEWORD_FER) / exact - 1) < 1e-4 && fabs(fer / exact - 1) < 0.5);
    CHECK(figure(estimate, MMPEG_FLOOR_FER_LOW) <= fer && fer < figure(estimate, MMPEG_FLOOR_FER_HIGH));
    CHECK(figure(estimate, MMPEG_FLOOR_FRAMES) == frames);
    CHECK(figure(estimate, MMPEG_FLOOR_EFFECTIVE_FAILURES) < figure(estimate, MMPEG_FLOOR_FAILURES));
    CHECK(mmpeg_floor_doubts(estimate, doubts, POINTS) == MMPEG_OK && doubts[1] == 0);
    CHECK(mmpeg_floor_cause_count(estimate, 1) > 0 && mmpeg_floor_cause_count(estimate, POINTS) == 0);
    CHECK(mmpeg_floor_causes(estimate, 1, a, b, elementary, shares, 24) == MMPEG_OK);
    CHECK(a[0] == 2 && b[0] == 0 && elementary[0] == 1 && shares[0] > 0.5);
    CHECK(mmpeg_floor_cause_columns(estimate, 1, 0, columns, 1) == MMPEG_ERROR_BUFFER_TOO_SMALL);
    CHECK(mmpeg_floor_cause_columns(estimate, 1, 0, columns, 2) == MMPEG_OK && columns[1] == 1);
}

static mmpeg_results *stored_shard(const mmpeg_code *code, uint32_t shard) {
    mmpeg_floor *estimate = prepared(code, shard), *resumed = prepared(code, shard);
    mmpeg_results *made = NULL, *read = NULL;
    mmpeg_doubts doubts[POINTS];
    CHECK(mmpeg_floor_run(estimate, cancel, NULL, NULL) == MMPEG_ERROR_CANCELLED);
    CHECK(isnan(figure(estimate, MMPEG_FLOOR_FER)));
    CHECK(mmpeg_floor_doubts(estimate, doubts, POINTS) == MMPEG_OK && doubts[0] == MMPEG_DOUBT_NO_SETS);
    CHECK(mmpeg_floor_run(estimate, NULL, NULL, NULL) == MMPEG_OK);
    CHECK(mmpeg_results_from_floor(estimate, "twice", &made, NULL) == MMPEG_OK);
    CHECK(mmpeg_results_write_file(made, "part.csv", NULL) == MMPEG_OK);
    CHECK(mmpeg_results_write_file(made, "part.json", NULL) == MMPEG_OK);
    CHECK(mmpeg_results_read_file("part.json", &read, NULL) == MMPEG_OK);
    CHECK(mmpeg_floor_resume(resumed, read, NULL) == MMPEG_OK);
    CHECK(figure(resumed, MMPEG_FLOOR_FER_HIGH) == figure(estimate, MMPEG_FLOOR_FER_HIGH));
    check_estimate(resumed, 1500);
    mmpeg_results_free(made);
    mmpeg_floor_free(estimate);
    mmpeg_floor_free(resumed);
    return read;
}

static void refuses_bad_values(const mmpeg_code *code) {
    const double too_high = 101;
    mmpeg_floor *estimate = NULL;
    mmpeg_error *error = NULL;
    mmpeg_floor_options *options = mmpeg_floor_options_new();
    CHECK(mmpeg_floor_options_set_time_per_point(options, -1) == MMPEG_ERROR_INVALID_PARAMETER);
    CHECK(mmpeg_floor_new(code, options, EBN0S, POINTS, NULL, NULL, &estimate, &error) != MMPEG_OK);
    CHECK(error_says(&error, "time_per_point"));
    CHECK(mmpeg_floor_new(code, NULL, &too_high, 1, NULL, NULL, &estimate, &error) != MMPEG_OK);
    CHECK(error_says(&error, "-100 to 100") && estimate == NULL);
    CHECK(strstr(mmpeg_doubt_warning(MMPEG_DOUBT_WATERFALL), "waterfall") && !mmpeg_doubt_warning(3));
    mmpeg_floor_options_free(options);
    mmpeg_floor_free(NULL);
}

int main(void) {
    const uint32_t rows[] = {0, 0}, columns[] = {0, 1};
    mmpeg_code *code = NULL;
    mmpeg_error *error = NULL;
    mmpeg_results *merged = NULL;
    mmpeg_floor *pooled = NULL;
    uint8_t completeness[POINTS];
    CHECK(mmpeg_code_from_edges(2, 1, rows, columns, 2, &code, NULL) == MMPEG_OK);
    refuses_bad_values(code);

    mmpeg_results *first = stored_shard(code, 0), *second = stored_shard(code, 1);
    const mmpeg_results *parts[] = {second, first};
    CHECK(mmpeg_results_merge(parts, 2, 0, &merged, NULL) == MMPEG_OK);
    CHECK(mmpeg_results_kind(merged) == MMPEG_RESULTS_FLOOR && mmpeg_results_shard_count(merged) == 0);
    CHECK(mmpeg_results_curve_count(merged) == 1 && mmpeg_results_curve_name_size(merged, 0) == 6);
    CHECK(mmpeg_results_completeness(merged, 0, completeness, POINTS) == MMPEG_OK && completeness[1] == 1);
    CHECK(mmpeg_results_floor(merged, 0, &pooled, NULL) == MMPEG_OK);
    check_estimate(pooled, 3000);
    CHECK(mmpeg_floor_run(pooled, NULL, NULL, &error) != MMPEG_OK && error_says(&error, "only for reading"));
    mmpeg_floor_free(pooled);
    mmpeg_results_free(merged);
    mmpeg_results_free(first);
    mmpeg_results_free(second);
    mmpeg_code_free(code);
    puts("ok");
    return 0;
}
