package dev.bff.service.internal.wire;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads JSON into maps, lists, texts and truth values. A number keeps its digits, since they say how it was rounded. */
public final class JsonTree {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(16)
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    /** A number as it was written, or null. */
    public record Literal(String text) {
        public static final Literal NULL = new Literal("null");

        @Override
        public String toString() {
            return text;
        }
    }

    private JsonTree() {}

    /** Reads one object. */
    public static Map<String, Object> read(String text) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            Map<String, Object> object = parser.nextToken() == JsonToken.START_OBJECT ? object(parser) : null;
            if (object == null || parser.nextToken() != null) {
                throw InvalidInputException.of(
                        Code.BAD_REQUEST,
                        "A request is one JSON object, as in {\"values\": {\"result\": \"z = 2.5\", \"n\": 50}}.");
            }
            return object;
        } catch (IOException e) {
            String place = e instanceof JsonProcessingException fault && fault.getLocation() != null
                    ? " near character " + fault.getLocation().getCharOffset()
                    : "";
            throw InvalidInputException.of(
                    Code.BAD_REQUEST,
                    "The request is not valid JSON" + place
                            + ": check its quotes, commas and brackets, and give each name once.");
        }
    }

    private static Map<String, Object> object(JsonParser parser) throws IOException {
        var object = new LinkedHashMap<String, Object>();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            parser.nextToken();
            object.put(name, value(parser));
        }
        return object;
    }

    private static Object value(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            return object(parser);
        }
        if (token == JsonToken.START_ARRAY) {
            var list = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                list.add(value(parser));
            }
            return list;
        }
        if (token.isBoolean()) {
            return parser.getBooleanValue();
        }
        return token == JsonToken.VALUE_STRING ? parser.getText() : new Literal(parser.getText());
    }

    /** Returns any value that was read, as JSON again. */
    public static String write(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> write(entry.getKey()) + ":" + write(entry.getValue()))
                    .collect(Collectors.joining(",", "{", "}"));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(JsonTree::write).collect(Collectors.joining(",", "[", "]"));
        }
        return value instanceof String text
                ? '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"'
                : value.toString();
    }

    /** Reads a request's bytes, which are UTF-8 and may start with a byte-order mark. */
    public static Map<String, Object> read(byte[] bytes) {
        ByteBuffer rest = ByteBuffer.wrap(bytes);
        try {
            String text = StandardCharsets.UTF_8.newDecoder().decode(rest).toString();
            return read(text.startsWith("\uFEFF") ? text.substring(1) : text);
        } catch (CharacterCodingException e) {
            throw InvalidInputException.of(
                    Code.BAD_REQUEST,
                    "The request is not UTF-8 at byte " + (rest.position() + 1) + ": encode it as UTF-8.");
        }
    }
}
