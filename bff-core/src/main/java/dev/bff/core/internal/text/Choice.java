package dev.bff.core.internal.text;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A provider as a user names it, perhaps with values of its own: {@code id:name=value:name=value}.
 *
 * @param values in the order given
 */
public record Choice(String id, Map<String, String> values) {
    /** A comma before a number continues a value that is a list. Any other starts the next provider. */
    private static final Pattern CONTINUES = Pattern.compile("\\s*[-+−.\\d].*");

    /** Reads one. The input's name is for messages. */
    public static Choice of(String input, String text) {
        List<String> parts = Splitter.on(':').trimResults().splitToList(text);
        var values = new LinkedHashMap<String, String>();
        for (String part : parts.subList(1, parts.size())) {
            List<String> pair = Splitter.on('=').limit(2).splitToList(part);
            if (pair.size() < 2) {
                throw InvalidInputException.of(
                        Code.UNKNOWN_NAME,
                        input,
                        "The " + input + " " + parts.get(0) + " does not take " + Names.quote(part) + ": write "
                                + parts.get(0) + ":name=value.");
            }
            values.put(pair.get(0), pair.get(1));
        }
        return new Choice(parts.get(0), values);
    }

    /** Returns the items of a list with commas. */
    public static List<String> split(String list) {
        var items = new ArrayList<String>();
        for (String item : Splitter.on(',').trimResults().split(list)) {
            int last = items.size() - 1;
            if (last >= 0
                    && items.get(last).contains("=")
                    && (CONTINUES.matcher(item).matches() || isOpen(items.get(last)))) {
                items.set(last, items.get(last) + "," + item);
            } else {
                items.add(item);
            }
        }
        return items;
    }

    /** Tells whether a text ends inside parentheses, as a formula does between a function's arguments. */
    private static boolean isOpen(String text) {
        return text.contains("(")
                && CharMatcher.is('(').countIn(text) > CharMatcher.is(')').countIn(text);
    }
}
