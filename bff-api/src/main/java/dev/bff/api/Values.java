package dev.bff.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** Values of parameters, and any assumptions made to get them. Instances are immutable. */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public final class Values {
    private static final Values NONE = new Values(new String[0], new Object[0], List.of(), List.of(), List.of());

    private final String[] names;
    /** Each is a number, a text or a list of numbers. */
    private final Object[] contents;

    private final List<String> assumptions;

    private final List<Message> warnings;

    private final List<Guess> guesses;

    private Values(
            String[] names, Object[] contents, List<String> assumptions, List<Message> warnings, List<Guess> guesses) {
        this.guesses = guesses;
        this.warnings = warnings;
        this.names = names;
        this.contents = contents;
        this.assumptions = assumptions;
    }

    /** Returns the empty set, in which every parameter has its default. */
    public static Values none() {
        return NONE;
    }

    /** Returns a copy with this value set. */
    public Values with(Parameter parameter, double value) {
        return holding(parameter, value);
    }

    /** Returns a copy with this list set. */
    public Values withNumbers(Parameter parameter, List<Double> numbers) {
        return holding(parameter, List.copyOf(numbers));
    }

    /** Returns a copy with this text set. */
    public Values withText(Parameter parameter, String text) {
        return holding(parameter, text);
    }

    private Values holding(Parameter parameter, Object value) {
        int index = indexOf(parameter);
        int size = Math.max(names.length, index + 1);
        var copy =
                new Values(Arrays.copyOf(names, size), Arrays.copyOf(contents, size), assumptions, warnings, guesses);
        copy.names[index] = parameter.name();
        copy.contents[index] = value;
        return copy;
    }

    /** Returns a copy that records an assumption, as a sentence. Every output states it. */
    public Values assuming(String sentence) {
        return assumptions.contains(sentence)
                ? this
                : new Values(names, contents, plus(assumptions, sentence), warnings, guesses);
    }

    /** Returns a copy that records a doubt about the values. It is shown beside the conclusion. */
    public Values warning(Message warning) {
        return warnings.contains(warning)
                ? this
                : new Values(names, contents, assumptions, plus(warnings, warning), guesses);
    }

    /** Returns a copy that records a guess. It becomes a warning if it has a say in the result. */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    public Values guessing(Guess guess) {
        return new Values(names, contents, assumptions, warnings, plus(guesses, guess));
    }

    private static <T> List<T> plus(List<T> items, T item) {
        return Stream.concat(items.stream(), Stream.of(item)).toList();
    }

    /** Returns the guesses, in the order made. */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    public List<Guess> guesses() {
        return guesses;
    }

    /** Returns the doubts, in the order raised. */
    public List<Message> warnings() {
        return warnings;
    }

    /** Tells whether the parameter was given a value. A default does not count. */
    public boolean has(Parameter parameter) {
        return indexOf(parameter) < names.length;
    }

    /**
     * Returns the parameter's value, or else its default.
     *
     * @throws InvalidInputException if it has neither
     */
    public double get(Parameter parameter) {
        return (Double) content(parameter);
    }

    /** Returns the value of a {@linkplain Parameter#numbers list}. */
    @SuppressWarnings("unchecked") // No other list is ever stored.
    public List<Double> numbers(Parameter parameter) {
        return (List<Double>) content(parameter);
    }

    /** Returns the value of a {@linkplain Parameter#text text}, or the name of a column. */
    public String text(Parameter parameter) {
        return (String) content(parameter);
    }

    /** Returns the names in a {@linkplain Parameter#columns list of columns}, as {@link #columnsIn} finds them among a study's. */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    public List<String> columns(Parameter parameter, PooledStudy study) {
        return columnsIn(text(parameter), column -> hasColumn(study, column));
    }

    /** Tells whether a study's table has a column, whether or not its own cell is filled. */
    private static boolean hasColumn(PooledStudy study, String column) {
        try {
            study.text(column);
            return true;
        } catch (InvalidInputException fault) {
            return !fault.message().is(Code.UNKNOWN_NAME);
        }
    }

    /**
     * Splits a list of columns, which commas, semicolons or spaces part. A name may hold those too, so the longest run of words that is a column counts
     * as one. Where none is, the text up to the next comma stands, to be refused by whoever reads it.
     */
    @API(status = API.Status.INTERNAL, since = "0.3.0")
    public static List<String> columnsIn(String list, Predicate<String> isColumn) {
        List<MatchResult> words =
                Pattern.compile("[^,;\\s]+").matcher(list).results().toList();
        var names = new ArrayList<String>();
        for (int first = 0; first < words.size(); ) {
            int start = words.get(first).start();
            int last = words.size() - 1;
            while (last >= first
                    && !isColumn.test(list.substring(start, words.get(last).end()))) {
                last--;
            }
            if (last < first) {
                names.add(list.substring(start).replaceFirst("(?s)\\s*[,;].*", ""));
                return names;
            }
            names.add(list.substring(start, words.get(last).end()));
            first = last + 1;
        }
        return names.size() > 1 || (names.size() == 1 && !isColumn.test(list)) ? names : List.of(list);
    }

    /** Returns a value of any kind as a report shows it, if it is given or has a default: a number, a word, a text or a list. */
    public Optional<Object> find(Parameter parameter) {
        if (!has(parameter) && parameter.defaultValue().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(parameter.choices().isEmpty() ? content(parameter) : choice(parameter));
    }

    private Object content(Parameter parameter) {
        int index = indexOf(parameter);
        if (index < names.length) {
            return contents[index];
        }
        return parameter
                .defaultValue()
                .orElseThrow(() -> InvalidInputException.of(
                        Code.MISSING_INPUT,
                        parameter.name(),
                        parameter.name() + " is missing: give " + parameter.meaning() + "."));
    }

    /** Returns the word chosen for a {@linkplain Parameter#choice choice}. */
    public String choice(Parameter parameter) {
        return parameter.choices().get((int) get(parameter));
    }

    /** Returns the assumptions, in the order made. */
    public List<String> assumptions() {
        return assumptions;
    }

    private int indexOf(Parameter parameter) {
        int index = 0;
        while (index < names.length && !names[index].equals(parameter.name())) {
            index++;
        }
        return index;
    }

    @Override
    public String toString() {
        return IntStream.range(0, names.length)
                .mapToObj(i -> names[i] + "=" + contents[i])
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
