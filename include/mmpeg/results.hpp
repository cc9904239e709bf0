// The result files of long runs, as the command line writes them.
#ifndef MMPEG_RESULTS_HPP
#define MMPEG_RESULTS_HPP

#include "design.hpp"
#include "floor.hpp"
#include "search.hpp"

namespace mmpeg {
inline namespace MMPEG_MODE {

/// Later versions may add kinds.
enum class RunKind : int32_t {
    simulation = MMPEG_RESULTS_SIMULATION,
    search = MMPEG_RESULTS_SEARCH,
    floor = MMPEG_RESULTS_FLOOR,
    design = MMPEG_RESULTS_DESIGN,
};
/// Only JSON can be read back, and only simulations and floor estimates can be written as CSV.
enum class TextForm : int32_t { json = MMPEG_TEXT_JSON, csv = MMPEG_TEXT_CSV };

/// One code of a stored simulation or floor estimate. `complete[i]` is 1 if point i reached a limit
/// of its run. The points of a floor estimate are in `Results::floor_estimate`.
struct Curve {
    std::string name;
    uint64_t hash = 0;
    uint32_t n = 0, dimension = 0;
    double rate = 0;
    std::vector<Point> points;
    std::vector<uint8_t> complete;
};

/// The content of a result file. It never changes.
class Results : public detail::Handle<mmpeg_results, mmpeg_results_free> {
public:
    using Handle::Handle;

    static Result<Results> read_file(Text path) {
        return create(mmpeg_results_read_file, path.c_str());
    }
    static Result<Results> from_text(std::string_view bytes) {
        return create(mmpeg_results_read_memory, bytes.data(), bytes.size());
    }
    static Result<Results> from_search(const SearchResult &found) {
        return create(mmpeg_results_from_search, found.get());
    }
    /// The sums so far.
    static Result<Results> from_floor(const FloorEstimate &estimate, Text name) {
        return create(mmpeg_results_from_floor, estimate.get(), name.c_str());
    }
    static Result<Results> from_design(const DesignResult &designed) {
        return create(mmpeg_results_from_design, designed.get());
    }
    /// The counts so far. `name` is what tables call the code.
    static Result<Results> from_simulation(const Simulation &simulation, Text name) {
        return create(mmpeg_results_from_simulation, simulation.get(), name.c_str());
    }
    /// Joins the shards of one run, in any order. `warning` names any that are allowed to be missing.
    static Result<Results> merge(const std::vector<Results> &shards, bool allow_missing = false) {
        std::vector<const mmpeg_results *> parts(shards.size());
        for (size_t i = 0; i < parts.size(); i++) parts[i] = shards[i].get();
        return create(mmpeg_results_merge, parts.data(), parts.size(), allow_missing);
    }

    /// CSV if `path` ends in `.csv`, and otherwise JSON. The file is replaced whole or not at all.
    Result<void> write_file(Text path) const {
        return detail::call(
            [&](auto error) { return mmpeg_results_write_file(get(), path.c_str(), error); });
    }
    Result<std::string> to_text(TextForm form = TextForm::json) const {
        size_t size = 0;
        const auto write = [&](char *bytes) {
            return detail::call([&](auto error) {
                return mmpeg_results_write_memory(get(), int32_t(form), bytes, size, &size, error);
            });
        };
        if (Error error = write(nullptr); error.status() != Status::ok) return error;
        std::string text(size, '\0');
        Error error = write(text.data());
        return detail::result(detail::moved(error), detail::moved(text));
    }

    RunKind kind() const noexcept { return RunKind(mmpeg_results_kind(get())); }
    uint32_t shard_index() const noexcept { return mmpeg_results_shard_index(get()); }
    /// 1 for a whole run, and 0 for merged shards that no single run would have given.
    uint32_t shard_count() const noexcept { return mmpeg_results_shard_count(get()); }
    /// The warning of the merge that made these, or nothing.
    std::string warning() const {
        const char *text = mmpeg_results_warning(get());
        return text == nullptr ? "" : text;
    }

    /// A copy of a stored search.
    Result<SearchResult> search_result() const {
        return detail::make<SearchResult>(
            [&](auto out, auto error) { return mmpeg_results_search(get(), out, error); });
    }

    /// A copy of a stored design.
    Result<DesignResult> design_result() const {
        return detail::make<DesignResult>(
            [&](auto out, auto error) { return mmpeg_results_design(get(), out, error); });
    }

    /// A copy of one curve of a stored floor estimate. It can be read, but not run or stored.
    Result<FloorEstimate> floor_estimate(size_t curve = 0) const {
        return detail::make<FloorEstimate>(
            [&](auto out, auto error) { return mmpeg_results_floor(get(), curve, out, error); });
    }

    /// The channel of a stored simulation.
    Result<Channel> channel() const noexcept {
        mmpeg_channel stored = MMPEG_CHANNEL_AWGN;
        Error error(mmpeg_results_channel(get(), &stored));
        return detail::result(detail::moved(error), Channel(stored));
    }

    /// The codes of a stored simulation or floor estimate.
    std::vector<Curve> curves() const {
        std::vector<Curve> all(mmpeg_results_curve_count(get()));
        for (size_t i = 0; i < all.size(); i++) {
            Curve &one = all[i];
            std::vector<char> name(mmpeg_results_curve_name_size(get(), i));
            mmpeg_results_curve_name(get(), i, name.data(), name.size());
            one.name = name.data();
            mmpeg_results_curve_code(get(), i, &one.hash, &one.n, &one.dimension, &one.rate);
            const size_t size = mmpeg_results_point_count(get());
            if (kind() == RunKind::simulation)
                one.points =
                    detail::points(size, mmpeg_results_counts, mmpeg_results_statistics, get(), i);
            one.complete.resize(size);
            mmpeg_results_completeness(get(), i, one.complete.data(), one.complete.size());
        }
        return all;
    }

private:
    template <class Maker, class... Inputs>
    static Result<Results> create(Maker maker, Inputs... inputs) {
        return detail::make<Results>(
            [&](auto out, auto error) { return maker(inputs..., out, error); });
    }
};

/// Gives a simulation the counts of a stored run of the same code, decoder, seed and shard.
inline Result<void> resume(Simulation &simulation, const Results &stored) {
    return detail::call(
        [&](auto error) { return mmpeg_simulation_resume(simulation.get(), stored.get(), error); });
}

/// The same for a floor estimate.
inline Result<void> resume(FloorEstimate &estimate, const Results &stored) {
    return detail::call(
        [&](auto error) { return mmpeg_floor_resume(estimate.get(), stored.get(), error); });
}

}  // namespace MMPEG_MODE
}  // namespace mmpeg

#endif
