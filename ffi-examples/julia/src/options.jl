# Keyword options. Each C handle has a table that gives `(handle, value) -> ...` for each keyword.
# The call that uses the handle reports a value that the library refuses.

"Apply the `settings` that `table` has, in its order, and return the others. `nothing` keeps a default."
function apply_known!(handle::Handle, table::NamedTuple, settings::Any)
    for (name, setter) in pairs(table)
        value = get(settings, name, nothing)
        isnothing(value) && continue
        applicable(setter, handle, value) ||
            throw(ArgumentError("`$name` cannot be of type $(typeof(value))"))
        setter(handle, value)
    end
    return (; (
        name => value
        for (name, value) in pairs(settings)
        if !haskey(table, name)
    )...)
end

"As `apply_known!`, but refuse any other setting, and return the handle."
function apply!(handle::Handle, table::NamedTuple, settings::Any)
    unknown = keys(apply_known!(handle, table, settings))
    isempty(unknown) || throw(ArgumentError("`$(first(unknown))` is not an option here"))
    return handle
end

"The C API's form of a limit, where 0 is none."
raw_limit(limit::Real) = limit == Inf ? UInt64(0) : UInt64(limit)

"The C API's form of a time limit that has 0 for none."
raw_seconds(limit::Real) = limit == Inf ? 0.0 : Float64(limit)
