package dev.bff.service;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Prior;
import dev.bff.core.Bff;
import dev.bff.core.DecimalMark;
import dev.bff.core.EvidenceScale;
import dev.bff.core.Grid;
import dev.bff.core.Setting;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.table.StudyTable;
import dev.bff.meta.table.TableOptions;
import dev.bff.report.ReportOptions;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apiguardian.api.API;

/** One run of a command: its engine, and its request with each name sorted and checked. */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public final class Call {
    private static final String EVIDENCE_SCALE = "evidence_scale";

    private final Bff engine;
    private final Request request;
    private final Signature signature;
    private final Map<String, List<String>> own = new HashMap<>();
    private final Map<String, String> parameters = new LinkedHashMap<>();

    Call(Bff engine, Command command, Signature signature, Request request) {
        this.engine = engine;
        this.request = request;
        this.signature = signature;
        request.values.forEach((name, texts) -> {
            Input input = signature.own(name);
            if (input == null) {
                signature.requireParameter(name);
                if (!signature.isOfAPrior(name)) {
                    requireOne(name);
                }
                parameters.put(name, String.join(",", texts));
            } else if (input.kind() != Input.Kind.FLAG || isTrue(name, texts)) {
                own.put(name, input.kind() == Input.Kind.REPEATED ? texts : List.of(String.join(",", texts)));
            }
        });
        if (request.table == null
                ? command.traits().contains(Command.Trait.NEEDS_TABLE)
                : !command.traits().contains(Command.Trait.TABLE)) {
            throw InvalidInputException.of(
                    request.table == null ? Code.MISSING_INPUT : Code.UNUSED_INPUT,
                    "table",
                    command.name()
                            + (request.table == null
                                    ? " needs a table: give its text, with a header and a row for each study."
                                    : " takes no table: leave it out."));
        }
    }

    private static boolean isTrue(String name, List<String> texts) {
        return Names.choose(name, String.join(",", texts), List.of(true, false), String::valueOf);
    }

    /** Returns the engine. */
    public Bff engine() {
        return engine;
    }

    /** Tells whether one of the command's own inputs is given, or for a flag whether it is true. */
    public boolean has(String name) {
        return own.containsKey(name);
    }

    /** Returns the value of one of the command's own inputs. */
    public Optional<String> text(String name) {
        return texts(name).stream().findFirst();
    }

    /** Returns the values of a repeated input. */
    public List<String> texts(String name) {
        return own.getOrDefault(name, List.of());
    }

    /** Tells whether an input came as several items, and not as one text, in which a comma may be a decimal mark. */
    @API(status = API.Status.INTERNAL, since = "0.3.0")
    public boolean hasSeveral(String name) {
        return request.values.getOrDefault(name, List.of()).size() > 1;
    }

    /** Refuses a list for an input that takes one value. Joined by commas, its items could pass for one other number. */
    public void requireOne(String name) {
        List<String> items = request.values.getOrDefault(name, List.of());
        if (items.size() > 1 && !signature.takesList(name)) {
            throw InvalidInputException.of(
                    Code.LIST_NOT_ALLOWED,
                    name,
                    name + " takes one value, and was given a list of " + items.size() + " that starts with "
                            + Names.quote(items.get(0))
                            + ": give one, or put a row for each in a table, and use batch.");
        }
    }

    /** Returns an input as a finite number. */
    public OptionalDouble number(String name) {
        requireOne(name);
        Parameter parameter = Parameter.number(name, name);
        return text(name).stream()
                .mapToDouble(text -> parameter.check(DecimalMark.UNKNOWN.read(parameter, text)))
                .findFirst();
    }

    /** Returns a number that the command cannot do without. */
    public double required(String name, String example) {
        return number(name)
                .orElseThrow(() -> InvalidInputException.of(
                        Code.MISSING_INPUT,
                        name,
                        "{{" + name + "}} is missing: give it, as in {{" + name + "}} " + example + "."));
    }

    /** Returns the one ω that the command cannot do without, unless the prior is free of it. */
    public double omegaFor(Prior prior) {
        return prior.dependsOnOmega()
                ? required(Setting.OMEGA, "0.5")
                : number(Setting.OMEGA).orElse(0);
    }

    /** Returns an input as a value, a list or a range. */
    public Optional<Grid> grid(String name) {
        Optional<Grid> grid = text(name).map(text -> Grid.parse(name, text));
        grid.ifPresent(values -> requireRoomFor(values.size(), name));
        return grid;
    }

    /** Refuses inputs that have no meaning in the mode that was chosen. */
    public void refuse(String reason, String... names) {
        for (String name : names) {
            if (has(name)) {
                throw InvalidInputException.of(
                        Code.UNUSED_INPUT, name, "{{" + name + "}} " + reason + ": leave it out.");
            }
        }
    }

    /** Refuses a result of so many values if the door allows fewer, and blames this input. */
    public void requireRoomFor(long values, String name) {
        if (values > request.bounds.mostValues()) {
            throw InvalidInputException.of(
                    Code.TOO_LARGE,
                    name,
                    "The result would hold " + values + " values, and the limit here is " + request.bounds.mostValues()
                            + ": ask for fewer effects, curves or rows at once, or use the command line.");
        }
    }

    /** Returns the values of providers' parameters, under the names by which they were given. */
    public Map<String, String> parameters() {
        return Collections.unmodifiableMap(parameters);
    }

    /** Tells whether the request has a table. */
    public boolean hasTable() {
        return request.table != null;
    }

    /** Opens the request's table. The caller closes it. */
    public StudyTable openTable(TableOptions options) {
        return Objects.requireNonNull(request.table, "The request has no table").apply(engine, options);
    }

    /** Tells whether the result's figure will be drawn. */
    public boolean wantsFigure() {
        return request.bounds.figure();
    }

    /** Returns the options that every report starts from. */
    public ReportOptions options() {
        ReportOptions options = text(EVIDENCE_SCALE)
                .map(text -> Names.choose(EVIDENCE_SCALE, text, List.of(EvidenceScale.values())))
                .map(request.options::withEvidenceScale)
                .orElse(request.options);
        options = has("details") ? options.withDetails() : options;
        return has("bf01") ? options.withBf01() : options;
    }
}
