// Thresholds, and the degrees with the best one.
#pragma once
#include "construct.hpp"
#include "simulate.hpp"

namespace gateway {

inline mxArray *threshold_record(const mmpeg::Threshold &found) {
    const Choices methods{{"degrees", MMPEG_THRESHOLD_DEGREES},
                          {"base-graph", MMPEG_THRESHOLD_BASE_GRAPH},
                          {"reciprocal-channel", MMPEG_THRESHOLD_RECIPROCAL_CHANNEL}};
    return record({{"Noise", number(found.noise)},
                   {"EbN0", number(found.ebn0)},
                   {"Rate", number(found.rate)},
                   {"ShannonLimit", number(found.shannon_limit)},
                   {"Gap", number(found.gap)},
                   {"StabilityLimit", number(found.stability_limit)},
                   {"IsSetByStability", truth(found.is_set_by_stability)},
                   {"Method", name_of(found.method, methods)},
                   {"TrajectoryNoise", number(found.trajectory_noise)},
                   {"Trajectory", row(found.trajectory)}});
}

inline mmpeg::Params ensemble_of(Call &call) {
    mmpeg::Params params;
    if (auto value = call.option("Rate")) params.rate(value->number());
    set_protograph(call, params, 1);
    const mmpeg::Perspective perspective = perspective_of(call);
    const auto degrees = call.option("Degrees"), checks = call.option("CheckDegrees");
    if (!degrees && !call.option("Protograph"))
        throw Failure{"mmpeg:usage", "give H, 'Degrees' or a 'Protograph'"};
    if (degrees) set_degrees(params, *degrees, 0, perspective);
    if (checks) set_check_degrees(params, *checks, 0, perspective);
    return params;
}

inline void threshold(Call &call) {
    const auto find = [&](const auto &ensemble) {
        const mmpeg::Channel channel = channel_of(call);
        call.give(threshold_record(mmpeg::threshold(ensemble, channel, call.begin_work()).value()));
    };
    if (call.next_is_text()) return find(ensemble_of(call));
    find(structured_code(call, call.next("H")));
}

/// Rows of [degree fraction].
inline mxArray *fraction_table(const mmpeg::EdgeFractions &side) {
    std::vector<double> entries(side.degrees.begin(), side.degrees.end());
    entries.insert(entries.end(), side.fractions.begin(), side.fractions.end());
    return matrix(entries, side.degrees.size(), 2);
}

inline void optimize_degrees(Call &call) {
    mmpeg::DegreeOptions options;
    options.channel(channel_of(call));
    if (auto value = call.option("Rate")) options.rate(value->number());
    if (auto value = call.option("MaxDegree")) options.max_degree(value->count());
    if (auto value = call.option("MaxDegreeTwo")) options.max_degree_two(value->number());
    if (auto value = call.option("TimeLimit")) options.time_limit(value->number());
    const mmpeg::OptimizedDegrees found = mmpeg::optimize_degrees(options, call.begin_work()).value();
    call.give(record({{"Degrees", fraction_table(found.variables)},
                      {"CheckDegrees", fraction_table(found.checks)},
                      {"DegreeText", text(found.variables.text)},
                      {"CheckDegreeText", text(found.checks.text)},
                      {"Threshold", threshold_record(found.threshold)},
                      {"Complete", truth(found.complete)}}));
}

}  // namespace gateway
