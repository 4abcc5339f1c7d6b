package dev.bff.core;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.internal.text.Names;
import dev.bff.core.internal.text.Typography;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What is known of how numbers are written. It only matters for those like {@code 1,204} and {@code 1.204}: any other
 * number shows its own decimal mark.
 */
@API(status = API.Status.STABLE, since = "0.1.0")
public enum DecimalMark {
    /** Nothing is known. {@code 1.204} has a fraction; {@code 1,204} is a count, and is refused anywhere else. */
    UNKNOWN,
    /** Other numbers nearby have decimal commas. {@code 1,204} has a fraction; {@code 1.204} must be a count. */
    LIKELY_COMMA,
    /** The user says that it is a point, so a comma groups thousands. */
    POINT,
    /** The user says that it is a comma, so a point groups thousands. */
    COMMA;

    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([ ',.])\\d{3}(?:\\1\\d{3})*+((?!\\1)[.,]\\d*)?");

    private static final int LONGEST = 400;

    /** Returns the mark that this text can only be read with, if it is a number that shows one. */
    public static Optional<DecimalMark> shownBy(String text) {
        String number = Typography.plain(text);
        if (EITHER.matcher(number).matches() || withoutGroups(number) == null) {
            return Optional.empty();
        }
        Matcher grouped = GROUPED.matcher(number);
        String marked = grouped.matches() ? Objects.requireNonNullElse(grouped.group(2), "") : number;
        return marked.contains(",") ? Optional.of(COMMA) : marked.contains(".") ? Optional.of(POINT) : Optional.empty();
    }

    /**
     * Reads a parameter's value as people and spreadsheets write it. The domain is not checked.
     *
     * @throws InvalidInputException if the text is not a number, or could be either of two
     */
    public double read(Parameter parameter, String text) {
        if (isSimple(text)) {
            return Double.parseDouble(text);
        }
        String number = Typography.plain(text);
        if (EITHER.matcher(number).matches()) {
            return readEither(parameter, number);
        }
        String plain = withoutGroups(number);
        if (plain == null) {

            throw InvalidInputException.of(
                    Code.NOT_A_NUMBER,
                    parameter.name(),
                    parameter.name() + " = " + Names.quote(text) + whyNoNumber(number) + parameter.allowed() + ".");
        }
        return Double.parseDouble(plain);
    }

    private static String whyNoNumber(String text) {
        if (text.matches("(?s)[<>≤≥].*")) {
            return " is only a bound, and a Bayes factor needs the exact value: give ";
        }
        if (text.startsWith("=")) {
            return " is a formula whose value was never computed: open the file in a spreadsheet and save it again, or give ";
        }
        return text.matches(
                        "\\d{4}-\\d\\d-\\d\\d.*|\\d{1,2}[-./ ]+\\p{L}{3}([-./ ]+\\d+)?|\\d{1,2}[./]\\d{1,2}[./]\\d{2,4}")
                ? " is not a number but a date, perhaps made from one by a spreadsheet: format the cell as a number, and give "
                : " is not a number: give ";
    }

    private double readEither(Parameter parameter, String number) {
        boolean comma = number.contains(",");
        double small = Double.parseDouble(number.replace(',', '.'));
        double large = Double.parseDouble(number.replaceAll("[.,]", ""));
        boolean onlyLarge = parameter.isCount() && !parameter.allows(small) && small != Math.rint(small);
        if (this == POINT || this == COMMA) {
            return comma == (this == COMMA) ? small : large;
        }
        if (this == UNKNOWN && !comma) {
            return small;
        }
        if (parameter.isCount() && (comma == (this == UNKNOWN) || onlyLarge)) {
            return large;
        }
        if (this == LIKELY_COMMA && comma && !(parameter.isCount() && small == Math.rint(small))) {
            return small;
        }
        throw InvalidInputException.of(
                Code.UNCLEAR_DECIMAL_MARK,
                parameter.name(),
                parameter.name() + " = " + Names.quote(number) + " could be " + Digits.exact(small) + " or "
                        + Digits.exact(large)
                        + ": write it one of those ways or, for a table, name the decimal mark with"
                        + " {{decimal}} point or {{decimal}} comma.");
    }

    /** Tells whether the text is digits with at most a sign and a point that cannot be grouping thousands. */
    private boolean isSimple(String text) {
        boolean pointAllowed = this == UNKNOWN || this == POINT;
        int digits = 0;
        for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '.' && pointAllowed) {
                pointAllowed = false;
            } else if (c >= '0' && c <= '9') {
                digits++;
            } else {
                return false;
            }
        }
        return digits > 0 && digits < LONGEST;
    }

    private static @Nullable String withoutGroups(String number) {
        if (number.length() > LONGEST) {
            return null;
        }
        Matcher grouped = GROUPED.matcher(number);
        String plain = (grouped.matches() ? number.replace(grouped.group(1), "") : number).replace(',', '.');
        return PLAIN.matcher(plain).matches() ? plain : null;
    }
}
