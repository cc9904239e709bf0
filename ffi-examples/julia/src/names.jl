# The library names a parameter as C does. Most keywords have that name too, and these do not.

const SPELLINGS = (
    code = "H",
    edges = "H",
    information = "bits",
    input_format = "format",
    rows_first = "orientation = :rows_first",
    columns_first = "orientation = :columns_first",
)
# These hold only in `construct`, `peak_memory`, `search` and `repair`.
const REQUEST_SPELLINGS = merge(
    SPELLINGS,
    (punctured = "protograph_punctured", max_length = "max_cycle"),
)

spelling_of(name::AbstractString, spellings::NamedTuple) = get(
    spellings,
    Symbol(name),
    name,
)

"A warning or a reason, with this package's name for each parameter in backticks."
respelt(message::String, spellings::NamedTuple = SPELLINGS) = replace(
    message,
    r"`[a-z0-9_]+`" => name -> string('`', spelling_of(strip(name, '`'), spellings), '`'),
)

"Two kinds of error begin with a parameter. The others may begin with a file's name."
function respelt_error(status::Integer, message::String, spellings::NamedTuple)
    text = respelt(message, spellings)
    status in (Raw.MMPEG_ERROR_INVALID_PARAMETER, Raw.MMPEG_ERROR_TOO_LARGE) || return text
    return replace(text, r"^[a-z0-9_]+(?=: )" => name -> spelling_of(name, spellings))
end
