package dev.bff.api;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A warning or a fault, with a code that programs can rely on and the place that it concerns. Instances are immutable.
 *
 * <p>Write an input that the user could set in double braces, as in {@code "name it with {{test}}"}. The command line
 * then shows it as an option, and other callers see the plain name.
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class Message implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final Pattern MENTION = Pattern.compile("\\{\\{([a-z][a-z0-9_]*)}}");

    private final String code;
    private final String template;
    private final @Nullable String input;
    private final long line;
    private final @Nullable String column;

    @SuppressWarnings("serial") // It is always one of the JDK's own lists.
    private final List<String> choices;

    private Message(
            String code,
            String template,
            @Nullable String input,
            long line,
            @Nullable String column,
            List<String> choices) {
        this.code = code;
        this.template = template;
        this.input = input;
        this.line = line;
        this.column = column;
        this.choices = choices;
    }

    /** Returns a message of one of bff's own kinds, which has no place yet. */
    public static Message of(Code code, String text) {
        return of(code.id(), text);
    }

    /** Tells whether it has this code. */
    public boolean is(Code kind) {
        return code.equals(kind.id());
    }

    /** Returns a copy that lists the values of its input from which the user could choose, so that a form can offer them. */
    public Message offering(List<String> values) {
        return new Message(code, template, input, line, column, List.copyOf(values));
    }

    /** Returns those values. */
    public List<String> choices() {
        return choices;
    }

    /**
     * Returns a message that has no place yet.
     *
     * @param code lower-case words joined by hyphens, which stay the same in later releases
     * @param text what is the matter, and the remedy
     */
    public static Message of(String code, String text) {
        return new Message(code, text, null, 0, null, List.of());
    }

    /** Returns a copy that concerns the input of this name. */
    public Message about(String name) {
        return new Message(code, template, name, line, column, choices);
    }

    /** Returns a copy that concerns this line of a table. */
    public Message onLine(long number) {
        return new Message(code, template, input, number, column, choices);
    }

    /** Returns a copy that concerns this column of a table. */
    public Message inColumn(String name) {
        return new Message(code, template, input, line, name, choices);
    }

    /** Returns a copy with a further sentence. */
    public Message followedBy(String sentence) {
        return new Message(code, template + " " + sentence, input, line, column, choices);
    }

    /** Returns the code. */
    public String code() {
        return code;
    }

    /** Returns the place and the text, with inputs under their plain names. */
    public String text() {
        return text(name -> name);
    }

    /** Returns the place and the text, with each input that it mentions spelled by the function. */
    public String text(UnaryOperator<String> spelling) {
        String place = line > 0 ? "Line " + line + (column == null ? "" : ", column " + column) + ": " : "";
        return place + spell(template, spelling);
    }

    /** Returns the text with its braces, and without its place. */
    String bareTemplate() {
        return template;
    }

    /** Returns the text as it was written, with its braces, for use inside another message. */
    public String template() {
        return text(name -> "{{" + name + "}}");
    }

    /** Returns any text with the inputs that it mentions in double braces spelled by the function. */
    public static String spell(String template, UnaryOperator<String> spelling) {
        return template.contains("{{")
                ? MENTION.matcher(template)
                        .replaceAll(found -> Matcher.quoteReplacement(spelling.apply(found.group(1))))
                : template;
    }

    /** Returns the name of the input that it concerns. */
    public Optional<String> input() {
        return Optional.ofNullable(input);
    }

    /** Returns the line of the table that it concerns. */
    public OptionalLong line() {
        return line > 0 ? OptionalLong.of(line) : OptionalLong.empty();
    }

    /** Returns the column of the table that it concerns. */
    public Optional<String> column() {
        return Optional.ofNullable(column);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Message message
                && code.equals(message.code)
                && template().equals(message.template());
    }

    @Override
    public int hashCode() {
        return template().hashCode();
    }

    @Override
    public String toString() {
        return code + ": " + text();
    }
}
