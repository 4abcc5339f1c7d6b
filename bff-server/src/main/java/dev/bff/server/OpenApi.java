package dev.bff.server;

import dev.bff.api.Message;
import dev.bff.core.internal.text.Fields;
import dev.bff.report.internal.format.Medium;
import dev.bff.service.Command;
import dev.bff.service.Input;
import dev.bff.service.Service;
import dev.bff.service.internal.wire.Answers;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The OpenAPI document. Its paths and inputs follow from the declarations of the commands and the providers. */
final class OpenApi {
    private static final Map<String, String> REFUSALS = new TreeMap<>(Map.of(
            "400", "The request is wrong, or an integral missed its tolerance",
            "401", "The token is missing",
            "403", "The Host or the Origin is foreign",
            "406", "The result has none of the forms that are accepted",
            "413", "The request, its work or its answer is beyond a limit",
            "503", "The queue is full, or the time ran out"));

    private OpenApi() {}

    static Fields of(Service service, boolean withToken) {
        var paths = new Fields();
        service.commands()
                .forEach(command -> paths.with(Routes.pathOf(command), Fields.of("post", operation(service, command))));
        Fields health = type("object").with("required", List.of("status"));
        paths.with(
                "/v1/providers",
                get("providers", "The tests, priors, integrators and poolings.", reference("Providers")));
        paths.with("/v1/openapi.json", get("openapi", "This document.", type("object")));
        paths.with("/health", get("health", "Whether the server is up.", health));
        String version = Objects.requireNonNullElse(OpenApi.class.getPackage().getImplementationVersion(), "unknown");
        String description = "Bayes factor functions. A request has at most " + (Exchange.LARGEST_BODY >> 20)
                + " MB and " + Admission.MOST_ROWS + " rows, and a result " + Admission.MOST_VALUES + " values and "
                + (Admission.LARGEST_ANSWER >> 20) + " MB.";
        Fields info = Fields.of("title", "bff").with("version", version).with("description", description);
        Fields components = Fields.of("schemas", schemas());
        Fields document = Fields.of("openapi", "3.1.0")
                .with("info", info)
                .with("paths", paths)
                .with("components", components);
        if (withToken) {
            components.with("securitySchemes", Fields.of("token", type("http").with("scheme", "bearer")));
            document.with("security", List.of(Map.of("token", List.of())));
        }
        return document;
    }

    private static Fields operation(Service service, Command command) {
        var forms = new Fields();
        for (Medium medium : Answers.mediaOf(command)) {
            forms.with(medium.type(), new Fields().withIf(medium == Medium.JSON, "schema", resultOf(command)));
        }
        Fields responses = Fields.of("200", response("The result", forms));
        REFUSALS.forEach((status, reason) -> responses.with(status, response(reason, json(reference("Error")))));
        Fields request = type("object").with("additionalProperties", false).with("properties", body(service, command));
        return Fields.of("operationId", command.name().replace(' ', '_'))
                .with("summary", command.summary())
                .with("requestBody", Fields.of("required", true).with("content", json(request)))
                .with("responses", responses);
    }

    private static Fields body(Service service, Command command) {
        var values = new Fields();
        for (Input input : service.inputsOf(command)) {
            values.with(input.name(), schema(input).with("description", Message.spell(input.help(), name -> name)));
        }
        Fields body = Fields.of(
                "values",
                described("object", "The inputs. A parameter's aliases work too.")
                        .with("properties", values));
        if (command.traits().contains(Command.Trait.TABLE)) {
            Fields table = anyOf("string", "array").with("items", type("object"));
            body.with("table", table.with("description", "A file's text, or an object for each row."));
            body.with("table_base64", described("string", "In its place, the bytes of a file such as a workbook."));
            body.with("table_name", described("string", "Its name, for messages and provenance."));
        }
        if (command.traits().contains(Command.Trait.FIGURE)) {
            body.with("figure", described("boolean", "Whether the JSON is to hold the data of the figure."));
        }
        return body;
    }

    private static Fields schema(Input input) {
        if (input.kind() == Input.Kind.FLAG) {
            return type("boolean");
        }
        Fields one = anyOf("number", "string");
        return input.takesList() ? anyOf("number", "string", "array").with("items", one) : one;
    }

    /** The commands that have a page are those whose result is curves. */
    private static Fields resultOf(Command command) {
        if (command.traits().contains(Command.Trait.PAGE)) {
            return reference("Curves");
        }
        return reference(command.name().equals("plugins list") ? "Providers" : "Rows");
    }

    private static Fields get(String id, String summary, Fields schema) {
        Fields responses = Fields.of("200", response(summary, json(schema)));
        return Fields.of(
                "get", Fields.of("operationId", id).with("summary", summary).with("responses", responses));
    }

    private static Fields response(String description, Fields content) {
        return Fields.of("description", description).with("content", content);
    }

    private static Fields anyOf(String... types) {
        return Fields.of("type", List.of(types));
    }

    private static Fields described(String type, String description) {
        return type(type).with("description", description);
    }

    private static Fields json(Fields schema) {
        return Fields.of(Medium.JSON.type(), Fields.of("schema", schema));
    }

    private static Fields type(String type) {
        return Fields.of("type", type);
    }

    private static Fields reference(String name) {
        return Fields.of("$ref", "#/components/schemas/" + name);
    }

    private static Fields list(Fields items) {
        return type("array").with("items", items);
    }

    /** Returns the schema of an object that has the first fields, and may have the second and others. */
    private static Fields object(Fields required, Fields optional) {
        return type("object")
                .with("required", List.copyOf(required.keySet()))
                .with("properties", Fields.of(required).withAll(optional));
    }

    private static Fields result(Fields required, Fields optional) {
        return object(
                Fields.of("schema_version", Fields.of("const", 1))
                        .withAll(required)
                        .with("warnings", list(reference("Message")))
                        .with("notes", list(type("string")))
                        .with("provenance", object(Fields.of("bff_version", type("string")), new Fields())),
                optional.with("conclusions", list(type("string"))).with("figure", list(type("object"))));
    }

    private static Fields schemas() {
        Fields text = type("string");
        Fields numberOrNull = anyOf("number", "null");
        Fields rows = list(
                type("object").with("additionalProperties", anyOf("number", "string", "boolean", "array", "null")));
        Fields message = Fields.of("code", text).with("message", text);
        Fields place = Fields.of("input", text)
                .with("choices", list(text))
                .with("line", type("integer"))
                .with("column", text);
        Fields maximum = reference("Point").with("description", "It is there unless the prior is free of ω.");
        Fields curve = object(
                Fields.of("label", text)
                        .with("prior", text)
                        .with("parameters", type("object"))
                        .with("effect_unit", text)
                        .with("hypotheses", object(Fields.of("h0", text).with("h1", text), new Fields()))
                        .with("spans", list(reference("Span")))
                        .with("crossings", list(reference("Point")))
                        .with("points", list(reference("Point"))),
                Fields.of("model", text)
                        .with("maximum", maximum)
                        .with("plateau", reference("Point"))
                        .with("free_of_omega", type("boolean"))
                        .with("log_bf10", described("number", "That of a prior that is free of ω.")));
        Fields error = object(message, Fields.of(place).with("rows", list(reference("Message"))));
        Fields point = object(
                Fields.of("omega", numberOrNull).with("log_bf10", type("number")),
                Fields.of("levels_off", type("boolean"))
                        .with("rising", type("boolean"))
                        .with("omega_as_ratio", numberOrNull));
        Fields span = Fields.of("from", numberOrNull)
                .with("to", numberOrNull)
                .with("favours", Fields.of("enum", List.of("h1", "h0", "neither")))
                .with("evidence", text);
        Fields ofPools = Fields.of("studies", rows)
                .with("estimates", rows)
                .with("posteriors", rows)
                .with("model_shares", rows)
                .with("subgroups", list(curve))
                .with("left_out", list(text));
        Fields provider = Fields.of("kind", text)
                .with("id", text)
                .with("description", text)
                .with("parameters", list(type("object")));
        return Fields.of("Message", object(message, place))
                .with("Error", object(Fields.of("error", error), new Fields()))
                .with("Point", point)
                .with("Span", object(span, new Fields()))
                .with("Curves", result(Fields.of("curves", list(curve)), ofPools))
                .with("Rows", result(Fields.of("rows", rows), new Fields()))
                .with("Providers", result(Fields.of("providers", list(object(provider, new Fields()))), new Fields()));
    }
}
