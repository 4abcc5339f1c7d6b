package dev.bff.priors.internal.formula;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a formula by recursive descent. It can build nothing but arithmetic and the {@link Functions}.
 *
 * <pre>
 * comparison = sum [("&lt;" | "&lt;=" | "&gt;" | "&gt;=") sum]
 * sum        = product {("+" | "-") product}
 * product    = signed {("*" | "/") signed}
 * signed     = ("-" | "+") signed | atom [("^" | "**") signed]
 * atom       = number | name | name "(" comparison {"," comparison} ")" | "(" comparison ")"
 * </pre>
 */
final class Parser {
    static final int LONGEST = 1000;
    static final int DEEPEST = 30;

    /** The most terms, once the functions that are formulae have been written out. It bounds the cost of a value. */
    static final int LARGEST = 1000;

    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\d_.]*+");

    private final String input;
    private final String text;
    private final Map<String, Term> variables;
    private int position;
    private int depth;

    private Parser(String input, String text, Map<String, Term> variables) {
        this.input = input;
        this.text = text;
        this.variables = variables;
    }

    /**
     * Reads a whole formula.
     *
     * @param input the name under which it was given, for messages
     */
    static Term parse(String input, String text, Map<String, Term> variables) {
        if (text.length() > LONGEST) {
            throw overLimit(input, "has more than " + LONGEST + " characters");
        }
        var parser = new Parser(input, text.replace('−', '-'), variables);
        Term whole = parser.comparison();
        if (parser.skipSpaces() < text.length()) {
            throw parser.fault(
                    "an operator is wanted. Write a product as 2 * x, a range as (x > 0) * (x < 1), and a fraction with a point");
        }
        return whole;
    }

    private Term comparison() {
        Term left = sum();
        if (accept("<=")) {
            return checked(left.compared(sum(), sign -> sign <= 0));
        }
        if (accept(">=")) {
            return checked(left.compared(sum(), sign -> sign >= 0));
        }
        if (accept("<")) {
            return checked(left.compared(sum(), sign -> sign < 0));
        }
        return accept(">") ? checked(left.compared(sum(), sign -> sign > 0)) : left;
    }

    private Term sum() {
        Term total = product();
        while (true) {
            if (accept("+")) {
                total = checked(total.with(product(), Term.Kind.SUM, Wide::plus));
            } else if (accept("-")) {
                total = checked(total.with(product(), Term.Kind.SUM, (left, right) -> left.plus(right.negate())));
            } else {
                return total;
            }
        }
    }

    private Term product() {
        Term total = signed();
        while (true) {
            if (accept("*")) {
                total = checked(total.with(signed(), Term.Kind.PLAIN, Wide::times));
            } else if (accept("/")) {
                total = checked(total.with(signed(), Term.Kind.PLAIN, Wide::over));
            } else {
                return total;
            }
        }
    }

    /** Every recursion passes through here, so this is where its depth is bounded. */
    private Term signed() {
        if (++depth > DEEPEST) {
            throw overLimit(input, "is nested more than " + DEEPEST + " deep");
        }
        Term term;
        if (accept("-")) {
            term = signed().map(Wide::negate);
        } else if (accept("+")) {
            term = signed();
        } else {
            term = atom();
            term = accept("^") || accept("**") ? term.with(signed(), Term.Kind.PLAIN, Wide::power) : term;
        }
        depth--;
        return checked(term);
    }

    private Term atom() {
        if (accept("(")) {
            Term inner = comparison();
            close();
            return inner;
        }
        String number = take(NUMBER);
        if (!number.isEmpty()) {
            return Term.constant(Wide.of(Double.parseDouble(number)));
        }
        String name = take(NAME);
        if (name.isEmpty()) {
            throw fault("a number, a name or ( is wanted");
        }
        if (name.equals("pi")) {
            return Term.constant(Wide.of(Math.PI));
        }
        Term variable = variables.get(name);
        return variable != null ? variable : call(name);
    }

    private Term call(String name) {
        UnaryOperator<Wide> primitive = Functions.PRIMITIVE.get(name);
        Functions.Definition defined = Functions.DEFINED.get(name);
        if (primitive == null && defined == null) {
            position -= name.length();
            throw fault(
                    name + " is not known. A formula has x (the effect), omega, u (x over omega), pi and the functions "
                            + Functions.names());
        }
        if (!accept("(")) {
            throw fault("( is wanted, since " + name + " is a function");
        }
        var arguments = new ArrayList<Term>();
        do {
            arguments.add(comparison());
        } while (accept(","));
        close();
        int least = defined == null ? 1 : defined.required();
        int most = defined == null ? 1 : least + defined.defaults().size();
        if (arguments.size() < least || arguments.size() > most) {
            position--;
            throw fault(name + " takes " + (least == most ? least : least + " to " + most)
                    + (most == 1 ? " argument" : " arguments") + ", not " + arguments.size());
        }
        if (defined == null) {
            return arguments.get(0).map(Objects.requireNonNull(primitive));
        }
        var bound = new HashMap<String, Term>();
        for (int i = 0; i < most; i++) {
            bound.put(
                    Character.toString('a' + i),
                    i < arguments.size()
                            ? arguments.get(i)
                            : Term.constant(Wide.of(defined.defaults().get(i - least))));
        }
        return parse(input, defined.body(), bound);
    }

    private void close() {
        if (!accept(")")) {
            throw fault("an operator or ) is wanted");
        }
    }

    private int skipSpaces() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        return position;
    }

    private boolean accept(String symbol) {
        boolean found = text.startsWith(symbol, skipSpaces());
        position += found ? symbol.length() : 0;
        return found;
    }

    private String take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(skipSpaces(), text.length());
        String found = matcher.lookingAt() ? matcher.group() : "";
        position += found.length();
        return found;
    }

    private Term checked(Term term) {
        if (term.size() > LARGEST) {
            throw overLimit(input, "has more than " + LARGEST + " terms once its functions are written out");
        }
        return term;
    }

    private static InvalidInputException overLimit(String input, String excess) {
        return InvalidInputException.of(
                Code.OVER_LIMIT,
                input,
                "The formula of {{" + input + "}} " + excess
                        + ", which is the limit: simplify it, or tabulate the density.");
    }

    private InvalidInputException fault(String problem) {
        String place = position < text.length() ? "character " + (position + 1) : "its end";
        return InvalidInputException.of(
                Code.NOT_ALLOWED,
                input,
                input + " = \"" + text + "\" cannot be read at " + place + ": " + problem + ".");
    }
}
