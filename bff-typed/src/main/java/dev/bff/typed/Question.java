package dev.bff.typed;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.core.Analysis;
import dev.bff.core.DecimalMark;
import dev.bff.core.Grid;
import dev.bff.core.Model;
import dev.bff.core.Setting;
import dev.bff.core.SharedDesign;
import dev.bff.service.Request;
import dev.bff.service.Result;
import dev.bff.service.Service;
import java.io.IOException;
import java.io.Serializable;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * One run of a command. {@code Questions} makes them. A question is only a value, so it can key a cache or travel to another machine.
 *
 * <pre>{@code
 * double log = Questions.curve()
 *         .test(Tests.tTwoSample().statistic(3.05).n1(15).n2(15))
 *         .prior(Priors.cauchy())
 *         .omega(0.707)
 *         .ask(Service.create())
 *         .logBf10();
 * }</pre>
 *
 * <p>It is asked as the command line would ask it. So an option that would have no say is refused, and never dropped.
 *
 * @param <T> the type itself
 */
@API(status = API.Status.STABLE, since = "0.3.0")
public abstract class Question<T extends Question<T>> extends Options<T> {
    private static final long serialVersionUID = 1L;

    /** The key of the table. No option's name has a space. */
    private static final String TABLE = "the table";

    private record Table(String name, String text) implements Serializable {}

    Question(String command) {
        super(command);
    }

    final T withTable(String name, String text) {
        return holding(TABLE, new Table(name, text));
    }

    final T withRows(List<StudyRow> rows) {
        List<Map<String, String>> cells = rows.stream().map(StudyRow::cells).toList();
        List<String> columns =
                cells.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
        return withTable(
                "the studies",
                Stream.concat(
                                Stream.of(columns.stream()),
                                cells.stream().map(row -> columns.stream().map(name -> row.getOrDefault(name, ""))))
                        .map(line -> line.map(cell -> '"' + cell.replace("\"", "\"\"") + '"')
                                .collect(Collectors.joining(",", "", "\n")))
                        .collect(Collectors.joining()));
    }

    /**
     * Returns it as a request to the command that {@link #id} names.
     *
     * @throws InvalidInputException if two of its parts set one option
     */
    public final Request request() {
        Request request = Request.of(named());
        return values().get(TABLE) instanceof Table table
                ? request.withTable(table.name, table.text.getBytes(StandardCharsets.UTF_8))
                : request;
    }

    /**
     * Returns what answers it for any number of statistics, each at a fraction of the cost of {@link #ask}. It is for a curve that has a design and its effects, but no statistic.
     *
     * @throws InvalidInputException if an option is missing, not allowed, or would have no say
     */
    public final SharedDesign forManyStatistics(Service service) {
        Map<String, Object> named = named();
        Object effects = named.remove(Setting.OMEGA);
        if (!id().equals("curve") || effects == null || values().containsKey(TABLE)) {
            throw InvalidInputException.of(
                    Code.MISSING_INPUT,
                    Setting.OMEGA,
                    "Many statistics share a curve that has effects and no table: start from Questions.curve(), and set omega.");
        }
        named.replaceAll((name, value) -> value instanceof List ? joined(value) : value);
        Analysis analysis = service.engine().analysis().with(named, DecimalMark.POINT);
        Model model = analysis.model();
        analysis.readings(false).forEach(reading -> named.remove(reading.name()));
        if (!named.isEmpty()) {
            String unused = named.keySet().iterator().next();
            throw InvalidInputException.of(
                    Code.UNUSED_INPUT,
                    unused,
                    unused + " has no say in a design that many statistics share: leave it out.");
        }
        return SharedDesign.of(
                model,
                model.omegasOf(
                        Setting.OMEGA, Grid.parse(Setting.OMEGA, joined(effects).replace(' ', ','))));
    }

    private Map<String, Object> named() {
        var named = new LinkedHashMap<String, Object>();
        values().forEach((name, value) -> {
            if (value instanceof Options<?> part && name.equals(Setting.NULL_PRIOR)) {
                // H1's prior may have parameters of the same names.
                put(
                        named,
                        name,
                        part.id()
                                + part.values().entrySet().stream()
                                        .map(own -> ":" + own.getKey() + "=" + joined(own.getValue()))
                                        .collect(Collectors.joining()));
            } else if (value instanceof Options<?> part) {
                put(named, name, part.id());
                part.values().forEach((own, items) -> put(named, own, items));
            } else if (!name.equals(TABLE)) {
                put(named, name, value);
            }
        });
        return named;
    }

    private static void put(Map<String, Object> named, String name, Object value) {
        if (named.putIfAbsent(name, value) != null) {
            throw InvalidInputException.of(
                    Code.CONFLICTING_INPUTS, name, name + " is set by two parts of the question: set it once.");
        }
    }

    /** Runs it, for a result that can be written as text, drawn, or made a page. The caller closes the result. */
    public final Result run(Service service) {
        return service.run(id(), request());
    }

    /**
     * Returns its answer as plain values.
     *
     * @throws InvalidInputException if an option is missing, not allowed, or would have no say
     */
    public final Answer ask(Service service) {
        var json = new StringWriter();
        try (Result result = run(service)) {
            result.writeCompact(json, false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Answer(json.toString());
    }
}
