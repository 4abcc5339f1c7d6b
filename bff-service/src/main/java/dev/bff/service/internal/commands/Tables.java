package dev.bff.service.internal.commands;

import com.google.common.base.Splitter;
import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.core.DecimalMark;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.table.StudyTable;
import dev.bff.meta.table.TableOptions;
import dev.bff.service.Call;
import dev.bff.service.Input;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How a call's table is to be read. */
final class Tables {
    static final List<Input> INPUTS = Stream.of(
                    Input.repeated(
                            "column",
                            "INPUT=NAME",
                            "Take an input from the column of another name, as in statistic=test.statistic."),
                    Input.repeated("ignore_column", "NAME", "Carry a column along without reading it."),
                    Input.repeated(
                                    "where",
                                    "COLUMN=VALUE",
                                    "Read only the rows with this value, or one of several with | between. COLUMN!=VALUE leaves rows out.")
                            .yielding(),
                    Input.value("arm", "COLUMN", "The table has a row for each arm, and this column names the arms.")
                            .yielding(),
                    Input.value(
                                    "control",
                                    "VALUE",
                                    "With {{arm}}, the control arm's value. Each other arm is compared with it.")
                            .yielding(),
                    Input.value("sheet", "NAME", "The workbook's sheet, by name or number."),
                    Input.value(
                            "decimal", "MARK", "point or comma, where a number such as 1,204 could be read two ways."),
                    Input.value("encoding", "NAME", "The text's encoding, if not UTF-8, UTF-16 or Windows-1252."))
            .map(input -> input.in(Input.Group.TABLE))
            .toList();

    private Tables() {}

    static StudyTable open(Call call) {
        return open(call, List.of());
    }

    /** Opens a table, some of whose columns have a job of their own. */
    static StudyTable open(Call call, List<String> reserved) {
        return open(call, reserved, true);
    }

    /** Opens a table whose rows stay as they are, even where a column names their arms. */
    static StudyTable openWithoutJoining(Call call) {
        return open(call, List.of(), false);
    }

    private static StudyTable open(Call call, List<String> reserved, boolean joinsArms) {
        TableOptions options = TableOptions.detecting();
        for (String column : reserved) {
            options = options.reserving(column);
        }
        for (String mapping : call.texts("column")) {
            List<String> pair = pair("column", mapping, "INPUT=NAME, as in {{column}} statistic=" + mapping);
            options = options.withColumn(Names.key(pair.get(0)), pair.get(1));
        }
        for (String column : call.texts("ignore_column")) {
            options = options.ignoring(column);
        }
        for (String condition : call.texts("where")) {
            List<String> pair = pair("where", condition, "COLUMN=VALUE, as in {{where}} outcome=" + condition);
            List<String> values = Stream.concat(
                            Stream.of(pair.get(1)), Splitter.on('|').splitToStream(pair.get(1)))
                    .toList();
            options = pair.get(0).endsWith("!")
                    ? options.whereNot(pair.get(0).replaceFirst("!$", ""), values)
                    : options.where(pair.get(0), values);
        }
        if (call.has("arm") != call.has("control")) {
            throw InvalidInputException.of(
                    Code.MISSING_INPUT,
                    call.has("arm") ? "control" : "arm",
                    "{{arm}} and {{control}} go together: give the column of arms, and the control's value in it.");
        }
        if (joinsArms && call.has("arm")) {
            options = options.withArms(
                    call.text("arm").orElseThrow(), call.text("control").orElseThrow());
        }
        options = call.text("cluster").map(options::reserving).orElse(options);
        options = call.text("sheet").map(options::withSheet).orElse(options);
        options = call.text("encoding")
                .map(Tables::charset)
                .map(options::withEncoding)
                .orElse(options);
        return call.openTable(call.text("decimal")
                .map(Tables::mark)
                .map(options::withDecimalMark)
                .orElse(options));
    }

    private static List<String> pair(String input, String text, String form) {
        List<String> pair = Splitter.on('=').limit(2).splitToList(text);
        if (pair.size() < 2) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED, input, "{{" + input + "}} " + text + " has no =: write " + form + ".");
        }
        return pair;
    }

    private static DecimalMark mark(String text) {
        String word = Map.of(".", "point", ",", "comma").getOrDefault(text, text);
        return Names.choose("decimal", word, List.of(DecimalMark.POINT, DecimalMark.COMMA));
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw InvalidInputException.of(
                    Code.UNKNOWN_NAME,
                    "encoding",
                    "Unknown encoding " + Names.quote(name) + ": give one such as UTF-8, ISO-8859-2 or Shift_JIS.");
        }
    }
}
