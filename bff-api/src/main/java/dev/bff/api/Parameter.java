package dev.bff.api;

import dev.bff.api.ParameterFacts.Bound;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.apiguardian.api.API;

/**
 * One named input of a provider: an option ({@code --tail-df}), a column ({@code tail_df}) and a JSON field at once.
 *
 * <pre>{@code Parameter.number("shape", "the Weibull shape").above(0).withDefault(2)}</pre>
 *
 * <p>Instances are immutable.
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public final class Parameter {
    private enum Kind {
        NUMBER,
        COUNT,
        FRACTIONAL_COUNT,
        CHOICE,
        NUMBERS,
        TEXT,
        WORD,
        COLUMN,
        COLUMNS
    }

    /**
     * A name that means something else among certain neighbours.
     *
     * @param neighbours the names that must all be present or, if they start with {@code !}, absent
     * @param reason what it means there, as the end of a sentence
     */
    public record Exclusion(String name, List<String> neighbours, String reason) {}

    private final String name;
    private final String meaning;
    private final Kind kind;
    private final ParameterFacts facts;

    private Parameter(String name, String meaning, Kind kind, ParameterFacts facts) {
        this.name = name;
        this.meaning = meaning;
        this.kind = kind;
        this.facts = facts;
    }

    private Parameter changed(Consumer<ParameterFacts> change) {
        ParameterFacts copy = facts.copy();
        change.accept(copy);
        return new Parameter(name, meaning, kind, copy);
    }

    private static Parameter of(String name, String meaning, Kind kind) {
        if (!name.matches("[a-z][a-z0-9_]*")) {
            throw new IllegalArgumentException(
                    "A parameter's name is lower-case words joined by underscores, not '" + name + "'");
        }
        if (meaning.isBlank()) {
            throw new IllegalArgumentException("The parameter " + name + " needs a meaning, for the help text");
        }
        return new Parameter(name, meaning, kind, new ParameterFacts());
    }

    /** Declares a required finite number. */
    public static Parameter number(String name, String meaning) {
        return of(name, meaning, Kind.NUMBER);
    }

    /** Declares a required whole number. In a count, {@code 1,204} is read as 1204. */
    public static Parameter count(String name, String meaning) {
        return of(name, meaning, Kind.COUNT).atLeast(0);
    }

    /** Declares a required count that may have a fraction, as degrees of freedom do. */
    public static Parameter fractionalCount(String name, String meaning) {
        return of(name, meaning, Kind.FRACTIONAL_COUNT).atLeast(0);
    }

    /** Declares a required choice among words. Its value is the position of the word chosen. */
    public static Parameter choice(String name, String meaning, String... choices) {
        return of(name, meaning, Kind.CHOICE)
                .changed(copy -> copy.choices = List.of(choices))
                .atLeast(0)
                .below(choices.length);
    }

    /** Declares a required list of numbers, written with commas or spaces. It is one value. Bounds hold for each of its numbers. */
    public static Parameter numbers(String name, String meaning) {
        return of(name, meaning, Kind.NUMBERS);
    }

    /** Declares a required text. */
    public static Parameter text(String name, String meaning) {
        return of(name, meaning, Kind.TEXT);
    }

    /** Declares the required name of a column, whose cells a pooling reads with {@link PooledStudy#text} or {@link PooledStudy#number}. */
    public static Parameter column(String name, String meaning) {
        return of(name, meaning, Kind.COLUMN);
    }

    /** Declares a required list of columns. It is one value, which {@link Values#columns} reads. */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    public static Parameter columns(String name, String meaning) {
        return of(name, meaning, Kind.COLUMNS);
    }

    /** Declares a required choice whose words depend on the data, so that its pooling reads it as a text. A list gives a result for each word. */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    public static Parameter word(String name, String meaning) {
        return of(name, meaning, Kind.WORD);
    }

    /** Tells whether it is such a {@linkplain #word word}. */
    @API(status = API.Status.INTERNAL, since = "0.3.0")
    public boolean isWord() {
        return kind == Kind.WORD;
    }

    /** Tells whether its value may name several columns. */
    @API(status = API.Status.INTERNAL, since = "0.3.0")
    public boolean isColumnList() {
        return kind == Kind.COLUMNS;
    }

    /** Tells whether its value is a list of numbers. */
    public boolean isList() {
        return kind == Kind.NUMBERS;
    }

    /** Tells whether its value is a text, such as the name of a column. */
    public boolean isText() {
        return kind == Kind.TEXT || isWord() || isColumn();
    }

    /** Tells whether its value names a column. */
    public boolean isColumn() {
        return kind == Kind.COLUMN || isColumnList();
    }

    /** Returns a copy that allows only values above the bound. */
    public Parameter above(double bound) {
        return changed(copy -> copy.lower = new Bound(bound, false));
    }

    /** Returns a copy that allows only the bound and values above it. */
    public Parameter atLeast(double bound) {
        return changed(copy -> copy.lower = new Bound(bound, true));
    }

    /** Returns a copy that allows only values below the bound. */
    public Parameter below(double bound) {
        return changed(copy -> copy.upper = new Bound(bound, false));
    }

    /** Returns a copy that allows only the bound and values below it. */
    public Parameter atMost(double bound) {
        return changed(copy -> copy.upper = new Bound(bound, true));
    }

    /** Returns a copy that also answers to these names. Case, spacing and punctuation never matter in a name. */
    public Parameter withAliases(String... names) {
        return changed(copy -> copy.aliases = List.of(names));
    }

    /**
     * Returns a copy that answers to these names where none of its others is given. They never change a result that the
     * other names settle, so this is the safe way to teach a released provider a name.
     */
    public Parameter withFallbackAliases(String... names) {
        return changed(copy -> copy.fallbackAliases = List.of(names));
    }

    /** Returns a copy all of whose names are {@linkplain #withFallbackAliases fallbacks}. */
    public Parameter asFallback() {
        return changed(copy -> copy.isFallback = true);
    }

    /** Returns a copy that does not answer to one of its names where all these neighbours are given too. */
    public Parameter unlessBeside(String alias, List<String> neighbours, String reason) {
        var all = new ArrayList<>(facts.exclusions);
        all.add(new Exclusion(alias, List.copyOf(neighbours), reason));
        return changed(copy -> copy.exclusions = List.copyOf(all));
    }

    /** Returns a copy of a choice that takes these words for one of its own. */
    public Parameter withSynonyms(String choice, String... words) {
        var all = new HashMap<>(facts.synonyms);
        List.of(words).forEach(word -> all.put(word, choice));
        return changed(copy -> copy.synonyms = Map.copyOf(all));
    }

    /** Returns the names that it answers to only as a fallback. */
    public List<String> fallbackAliases() {
        return facts.fallbackAliases;
    }

    /** Tells whether all its names are fallbacks. */
    public boolean isFallback() {
        return facts.isFallback;
    }

    /** Returns the neighbours among which a name is not its own. */
    public List<Exclusion> exclusions() {
        return facts.exclusions;
    }

    /** Returns further words for a choice, each with the choice that it stands for. */
    public Map<String, String> synonyms() {
        return facts.synonyms;
    }

    /** Returns a copy that has this value when none is given. */
    public Parameter withDefault(double value) {
        if (isList() || isText()) {
            throw new IllegalArgumentException(
                    "The parameter " + name + " is a list or a text, and can have no default: make it optional");
        }
        return optional().changed(copy -> copy.defaultValue = OptionalDouble.of(check(value)));
    }

    /** Returns a copy that may be left out. Ask {@link Values#has} before reading it. */
    public Parameter optional() {
        return changed(copy -> copy.isRequired = false);
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns what the value means. */
    public String meaning() {
        return meaning;
    }

    /** Returns the other names. */
    public List<String> aliases() {
        return facts.aliases;
    }

    /** Returns the words of a choice, or nothing for a number. */
    public List<String> choices() {
        return facts.choices;
    }

    /** Returns the value used when none is given. */
    public OptionalDouble defaultValue() {
        return facts.defaultValue;
    }

    /** Tells whether a value must be given. */
    public boolean isRequired() {
        return facts.isRequired;
    }

    /** Tells whether it counts something, with or without a fraction. */
    public boolean isCount() {
        return kind == Kind.COUNT || kind == Kind.FRACTIONAL_COUNT;
    }

    /** Tells whether the value lies in the domain. NaN never does. */
    public boolean allows(double value) {
        return (facts.lower.included() ? value >= facts.lower.value() : value > facts.lower.value())
                && (facts.upper.included() ? value <= facts.upper.value() : value < facts.upper.value())
                && ((kind != Kind.COUNT && kind != Kind.CHOICE) || value == Math.rint(value));
    }

    /**
     * Returns the value if the domain allows it.
     *
     * @throws InvalidInputException otherwise
     */
    public double check(double value) {
        if (!allows(value)) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    name,
                    name + " = " + plain(value) + " is not allowed: it must be " + allowed() + ".");
        }
        return value;
    }

    /** Returns the domain in words, such as "a whole number ≥ 2 and ≤ 1e10". */
    public String allowed() {
        if (kind == Kind.CHOICE) {
            return String.join(" or ", facts.choices);
        }
        if (isText()) {
            return isColumn() ? "the name of a column" : "a text";
        }
        var bounds = new StringJoiner(" and ");
        if (Double.isFinite(facts.lower.value())) {
            bounds.add((facts.lower.included() ? "≥ " : "> ") + plain(facts.lower.value()));
        }
        if (Double.isFinite(facts.upper.value())) {
            bounds.add((facts.upper.included() ? "≤ " : "< ") + plain(facts.upper.value()));
        }
        if (isList()) {
            return ("a list of numbers " + bounds).strip();
        }
        String noun = kind == Kind.COUNT ? "a whole number " : "a number ";
        return bounds.length() == 0 ? "a finite number" : noun + bounds;
    }

    private static String plain(double value) {
        return Double.toString(value)
                .replaceFirst("\\.0(?=$|E)", "")
                .replace('E', 'e')
                .replaceFirst("^(-?\\d)000000$", "$1e6");
    }

    @Override
    public String toString() {
        return name;
    }

    /** Returns a copy of a choice whose words have these titles in reports, such as "PET" for {@code pet}. */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    public Parameter withTitles(String... titles) {
        if (titles.length != facts.choices.size()) {
            throw new IllegalArgumentException("The parameter " + name + " needs a title for each of its choices");
        }
        return changed(copy -> copy.titles = List.of(titles));
    }

    /** Returns the title of one of its words, if it has titles. */
    @API(status = API.Status.INTERNAL, since = "0.3.0")
    public Optional<String> titleOf(String choice) {
        return facts.titles.stream()
                .skip(Math.max(0, facts.choices.indexOf(choice)))
                .findFirst();
    }
}
