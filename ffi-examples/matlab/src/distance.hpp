// Bounds on the minimum distance.
#pragma once
#include "codec.hpp"

namespace gateway {

inline void distance(Call &call) {
    const mmpeg::Code code = structured_code(call, call.next("H"));
    mmpeg::DistanceOptions options;
    options.seed(seed_of(call));
    if (auto value = call.option("Stopping")) options.stopping(value->flag());
    if (auto value = call.option("Weights")) options.weights(value->count());
    if (auto value = call.option("TimeLimit")) options.time_limit(value->number());
    if (auto value = call.option("Threads")) options.threads(value->count());
    const mmpeg::Distance found = mmpeg::distance(code, options, call.begin_work()).value();
    call.give(record({{"Lower", number(or_infinite(found.lower))},
                      {"Upper", number(or_infinite(found.upper))},
                      {"Multiplicity", number(found.multiplicity)},
                      {"Codeword", row(found.codeword, one_based)},
                      {"Weights", row_of(found.weights, &mmpeg::WeightCount::weight)},
                      {"Counts", row_of(found.weights, &mmpeg::WeightCount::count)},
                      {"Exact", truths_of(found.weights, &mmpeg::WeightCount::exact)},
                      {"Cancelled", truth(found.cancelled)}}));
}

}  // namespace gateway
