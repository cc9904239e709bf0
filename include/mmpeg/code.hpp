// The finished matrix.
#ifndef MMPEG_CODE_HPP
#define MMPEG_CODE_HPP

#include "result.hpp"
#include "views.hpp"

namespace mmpeg {
inline namespace MMPEG_MODE {

inline constexpr uint32_t max_nodes = MMPEG_MAX_NODES;
inline constexpr uint32_t max_edges = MMPEG_MAX_EDGES;

#if defined(MMPEG_HAS_STDLIB)
/// The ones of a matrix: edge i is at `rows[i]`, `columns[i]`.
struct Edges {
    std::vector<uint32_t> rows, columns;
};

/// Row or column i holds `indices[offsets[i]]` up to, but not with, `indices[offsets[i + 1]]`.
struct Compressed {
    std::vector<uint32_t> offsets, indices;
};

/// Circulants of weight 1. Local row k has its one in local column (k + shift) mod size.
struct Circulants {
    std::vector<uint32_t> block_rows, block_columns, shifts;
};
#endif

/// A binary parity-check matrix of n columns (variables) and m rows (checks). It never changes.
class Code : public detail::Handle<mmpeg_code, mmpeg_code_free> {
public:
    using Handle::Handle;

    /// From edges in any order.
    static Result<Code> from_edges(uint32_t n, uint32_t m, Span<const uint32_t> rows,
                                   Span<const uint32_t> columns) {
        if (!detail::same_size(rows, columns))
            return Error(Status::invalid_parameter, "the rows and columns differ in number");
        return detail::make<Code>([&](auto code, auto error) {
            return mmpeg_code_from_edges(n, m, rows.data(), columns.data(), rows.size(), code,
                                         error);
        });
    }

    /// From circulants in any order.
    static Result<Code> from_circulants(uint32_t n, uint32_t m, uint32_t circulant_size,
                                        Span<const uint32_t> block_rows,
                                        Span<const uint32_t> block_columns,
                                        Span<const uint32_t> shifts) {
        if (!detail::same_size(block_rows, block_columns, shifts))
            return Error(Status::invalid_parameter,
                         "the block rows, block columns and shifts differ in number");
        return detail::make<Code>([&](auto code, auto error) {
            return mmpeg_code_from_circulants(n, m, circulant_size, block_rows.data(),
                                              block_columns.data(), shifts.data(), shifts.size(),
                                              code, error);
        });
    }

    /// A copy that is declared, and checked to be, an array of circulants of this size.
    Result<Code> with_circulant_size(uint32_t size) const {
        return detail::make<Code>([&](auto copy, auto error) {
            return mmpeg_code_with_circulant_size(get(), size, copy, error);
        });
    }

    /// A copy with exactly these columns punctured.
    Result<Code> with_punctured(Span<const uint32_t> columns) const {
        return detail::make<Code>([&](auto copy, auto error) {
            return mmpeg_code_with_punctured(get(), columns.data(), columns.size(), copy, error);
        });
    }

    uint32_t n() const noexcept { return mmpeg_code_n(get()); }
    uint32_t m() const noexcept { return mmpeg_code_m(get()); }
    size_t edge_count() const noexcept { return mmpeg_code_edge_count(get()); }
    uint32_t circulant_size() const noexcept { return mmpeg_code_circulant_size(get()); }
    size_t circulant_count() const noexcept { return mmpeg_code_circulant_count(get()); }
    /// A fingerprint of the size and the edges. It is the same on every platform.
    uint64_t hash() const noexcept { return mmpeg_code_hash(get()); }

    // These four fill the caller's arrays, and allocate nothing.
    Result<void> edges(Span<uint32_t> rows, Span<uint32_t> columns) const noexcept {
        return Error(mmpeg_code_edges(get(), rows.data(), columns.data(),
                                      detail::least_size(rows, columns)));
    }
    Result<void> csc(Span<uint32_t> offsets, Span<uint32_t> rows) const noexcept {
        return Error(
            mmpeg_code_csc(get(), offsets.data(), offsets.size(), rows.data(), rows.size()));
    }
    Result<void> csr(Span<uint32_t> offsets, Span<uint32_t> columns) const noexcept {
        return Error(
            mmpeg_code_csr(get(), offsets.data(), offsets.size(), columns.data(), columns.size()));
    }
    Result<void> circulants(Span<uint32_t> block_rows, Span<uint32_t> block_columns,
                            Span<uint32_t> shifts) const noexcept {
        return Error(mmpeg_code_circulants(get(), block_rows.data(), block_columns.data(),
                                           shifts.data(),
                                           detail::least_size(block_rows, block_columns, shifts)));
    }

#if defined(MMPEG_HAS_STDLIB)
    /// Sorted by column, then row.
    Edges edges() const { return pairs(mmpeg_code_edges, edge_count()); }
    /// The edges in the order that construction chose them.
    Edges selections() const {
        return pairs(mmpeg_code_selections, mmpeg_code_selection_count(get()));
    }

    /// Compressed sparse columns.
    Compressed csc() const {
        Compressed columns{List(size_t{n()} + 1), List(edge_count())};
        static_cast<void>(csc(columns.offsets, columns.indices));
        return columns;
    }
    /// Compressed sparse rows.
    Compressed csr() const {
        Compressed rows{List(size_t{m()} + 1), List(edge_count())};
        static_cast<void>(csr(rows.offsets, rows.indices));
        return rows;
    }
    /// Sorted by block column, then block row. A heavier block appears once for each shift.
    Circulants circulants() const {
        const size_t count = circulant_count();
        Circulants all{List(count), List(count), List(count)};
        static_cast<void>(circulants(all.block_rows, all.block_columns, all.shifts));
        return all;
    }

    std::vector<uint32_t> variable_degrees() const {
        return detail::list(mmpeg_code_variable_degrees, get(), n());
    }
    std::vector<uint32_t> check_degrees() const {
        return detail::list(mmpeg_code_check_degrees, get(), m());
    }
    std::vector<uint32_t> punctured() const {
        return detail::list(mmpeg_code_punctured, get(), mmpeg_code_punctured_count(get()));
    }
    /// Each column's place before Parity::invertible or `with_invertible_parity` moved it.
    std::vector<uint32_t> column_permutation() const {
        return detail::list(mmpeg_code_column_permutation, get(), n());
    }
    Result<std::vector<uint32_t>> checks_of(uint32_t variable) const {
        return neighbours(mmpeg_code_checks_of, variable);
    }
    Result<std::vector<uint32_t>> variables_of(uint32_t check) const {
        return neighbours(mmpeg_code_variables_of, check);
    }
    /// The command line that rebuilds the code, or nothing if it was not constructed.
    std::string recipe() const {
        return detail::text(mmpeg_code_recipe, get(), mmpeg_code_recipe_size(get()));
    }

private:
    using List = std::vector<uint32_t>;

    Edges pairs(decltype(mmpeg_code_edges) *getter, size_t count) const {
        Edges all{List(count), List(count)};
        getter(get(), all.rows.data(), all.columns.data(), count);
        return all;
    }

    Result<List> neighbours(decltype(mmpeg_code_checks_of) *getter, uint32_t node) const {
        size_t count = 0;
        if (const mmpeg_status status = getter(get(), node, nullptr, 0, &count))
            return Error(status);
        List nodes(count);
        getter(get(), node, nodes.data(), nodes.size(), &count);
        return nodes;
    }
#endif
};

}  // namespace MMPEG_MODE
}  // namespace mmpeg

#endif
