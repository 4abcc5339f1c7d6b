package dev.bff.service.internal.wire;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.core.internal.text.Names;
import dev.bff.service.Request;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request as JSON gives it.
 *
 * @param figure whether the result is to hold the data of its figure
 */
public record WireRequest(Request request, boolean figure) {
    private static final List<String> FIELDS = List.of("values", "table", "table_base64", "table_name", "figure");

    /** The version of a saved analysis, which is a request with this mark and with what the workbench needs to show it again. */
    private static final String SAVED_FORMAT = "1";

    private static final Set<String> LOCAL = Set.of("file", "path", "output", "plot", "report", "plugins");
    private static final int MOST_CELLS = 20_000_000;

    /** Reads the fields of a request, of which the door has taken its own. */
    public static WireRequest of(Map<String, Object> body) {
        Object saved = body.get("saved_format");
        if (saved != null && !saved.toString().equals(SAVED_FORMAT)) {
            throw bad(
                    "saved_format",
                    "This analysis was saved in format " + Names.quote(saved.toString())
                            + ", and this bff reads format " + SAVED_FORMAT + ": use a later release.");
        }
        List<String> own = saved == null ? List.of() : List.of("saved_format", "workbench");
        for (String field : body.keySet()) {
            if (!FIELDS.contains(field) && !own.contains(field)) {
                throw bad(
                        field,
                        "A request has no field " + Names.quote(field) + ". Its fields are " + String.join(", ", FIELDS)
                                + ", and inputs go in values.");
            }
        }
        Request request = Request.of(values(body.getOrDefault("values", Map.of())));
        String name = body.get("table_name") instanceof String text ? text : "the request";
        Object table = body.getOrDefault("table", JsonTree.Literal.NULL);
        if (body.containsKey("table_base64")) {
            request = request.withTable(name, decoded(body.get("table_base64"), table));
        } else if (!table.equals(JsonTree.Literal.NULL)) {
            request = request.withTable(
                    name, (table instanceof String text ? text : csv(table)).getBytes(StandardCharsets.UTF_8));
        }
        boolean figure = Boolean.TRUE.equals(body.get("figure"));
        return new WireRequest(figure ? request.forFigure() : request, figure);
    }

    private static Map<String, Object> values(Object given) {
        if (!(given instanceof Map<?, ?> object)) {
            throw bad("values", "values must be an object, with a field for each input.");
        }
        var values = new LinkedHashMap<String, Object>();
        object.forEach((key, value) -> {
            String name = key.toString();
            List<?> items = value instanceof List<?> list ? list : List.of(value);
            if (LOCAL.contains(name)) {
                throw bad(
                        name,
                        "A request cannot name a file or load a plug-in, so it has no " + name
                                + ": send a table's content, and ask for the format that you want.");
            } else if (value instanceof Map<?, ?> pairs
                    && pairs.values().stream().allMatch(WireRequest::isScalar)) {
                values.put(
                        name,
                        pairs.entrySet().stream()
                                .map(pair -> pair.getKey() + "=" + pair.getValue())
                                .toList());
            } else if (items.stream().allMatch(WireRequest::isScalar)) {
                values.put(name, items);
            } else if (!value.equals(JsonTree.Literal.NULL)) {
                throw bad(name, name + " must be a number, a text, true or false, or a list of those.");
            }
        });
        return values;
    }

    private static boolean isScalar(Object value) {
        return !(value instanceof Map || value instanceof List || value.equals(JsonTree.Literal.NULL));
    }

    private static byte[] decoded(@Nullable Object text, Object table) {
        try {
            if (text instanceof String encoded && table.equals(JsonTree.Literal.NULL)) {
                return Base64.getDecoder().decode(encoded);
            }
        } catch (IllegalArgumentException e) {
            throw bad("table_base64", "table_base64 is not Base64: encode the file's bytes, with no line breaks.");
        }
        throw bad("table_base64", "table_base64 is a text that takes the place of table: give one of them.");
    }

    /** Rows become a text with tabs, in which a comma is never a delimiter and NA keeps an empty row in its place. */
    private static String csv(Object table) {
        if (!(table instanceof List<?> rows)
                || !rows.stream()
                        .allMatch(row -> row instanceof Map<?, ?> cells
                                && cells.values().stream()
                                        .noneMatch(cell -> cell instanceof Map || cell instanceof List))) {
            throw bad("table", "table is a file's text, or a list with an object of plain values for each row.");
        }
        List<String> columns = rows.stream()
                .flatMap(row -> ((Map<?, ?>) row).keySet().stream())
                .map(String::valueOf)
                .distinct()
                .toList();
        if ((long) columns.size() * rows.size() > MOST_CELLS
                || (columns.size() > 200
                        && rows.stream()
                                                .mapToLong(row -> ((Map<?, ?>) row).size())
                                                .sum()
                                        * 20
                                < (long) columns.size() * rows.size())) {
            throw InvalidInputException.of(
                    Code.TOO_LARGE,
                    "table",
                    "The rows have too many different names between them: give each the same ones.");
        }
        var text = new StringBuilder(line(columns.stream()));
        for (Object row : rows) {
            text.append(line(columns.stream()
                    .map(((Map<?, ?>) row)::get)
                    .map(cell -> cell == null || cell.equals(JsonTree.Literal.NULL) ? "NA" : cell.toString())));
        }
        return text.toString();
    }

    private static String line(Stream<String> cells) {
        return cells.map(cell -> cell.matches("[^\"\t\r\n]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining("\t", "", "\n"));
    }

    private static InvalidInputException bad(String input, String text) {
        return InvalidInputException.of(Code.BAD_REQUEST, input, text);
    }
}
