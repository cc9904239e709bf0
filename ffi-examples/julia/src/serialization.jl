# What goes to another process, as in `pmap`. By default a pointer would arrive there as NULL.

function Serialization.serialize(stream::Serialization.AbstractSerializer, code::Code)
    Serialization.serialize_type(stream, Code)
    provenance = (
        recipe = recipe(code),
        selections = selections(code),
        column_permutation = column_permutation(code),
    )
    return Serialization.serialize(
        stream,
        (sparse(code), circulant_size(code), punctured(code), provenance),
    )
end

function Serialization.deserialize(stream::Serialization.AbstractSerializer, ::Type{Code})
    H, side, unsent, provenance = Serialization.deserialize(stream)
    return Code(Code(H; circulant_size = side, punctured = unsent).handle, provenance)
end

Serialization.serialize(::Serialization.AbstractSerializer, ::Handle{T}) where {T} = throw(
    ArgumentError(
        "cannot serialise an $(nameof(T)), which belongs to this process; send the `Code` or the `points`, or use `write_results`",
    ),
)
