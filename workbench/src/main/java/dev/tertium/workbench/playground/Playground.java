package dev.tertium.workbench.playground;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tertium.coursework.assignment.AssignmentFile;
import dev.tertium.workbench.playground.answer.Exercises;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The running server. */
public final class Playground implements AutoCloseable {
  private static final int CONNECTIONS = 400;
  private static final Pattern QUESTION = Pattern.compile("/api/([a-z]+)");

  /** Styles may be inline because the editor adds its own. */
  private static final String POLICY =
      "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:;"
          + " base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

  private final HttpServer server;
  private final ExecutorService threads =
      new ThreadPoolExecutor(0, CONNECTIONS, 1, TimeUnit.MINUTES, new SynchronousQueue<>());
  private final OriginCheck origins;
  private final ServerLimits limits;
  private final Exercises exercises;
  private final Workers workers;

  private Playground(
      HttpServer server, OriginCheck origins, ServerLimits limits, Exercises exercises) {
    this.exercises = exercises;
    this.server = server;
    this.origins = origins;
    this.limits = limits;
    this.workers = new Workers(limits, exercises);
  }

  /**
   * Starts serving.
   *
   * @param names the host names that clients may use, besides loopback's and the address itself
   */
  public static Playground start(
      InetSocketAddress address,
      Seq<String> names,
      ServerLimits limits,
      Seq<AssignmentFile> assignments)
      throws IOException {
    // The JDK's server has no other way to be told to drop a client that stalls, in seconds.
    System.setProperty("sun.net.httpserver.maxReqTime", "20");
    System.setProperty("sun.net.httpserver.maxRspTime", "600");
    Set<String> known =
        HashSet.of("localhost", "127.0.0.1", "[::1]", host(address))
            .addAll(names)
            .map(name -> name.toLowerCase(Locale.ROOT));
    HttpServer server = HttpServer.create(address, CONNECTIONS);
    Playground playground =
        new Playground(server, new OriginCheck(known), limits, new Exercises(assignments));
    server.createContext("/", playground::serve);
    server.setExecutor(playground.threads);
    server.start();
    return playground;
  }

  /** Where a browser on this machine finds the page. */
  public URI address() {
    InetSocketAddress bound = server.getAddress();
    return URI.create("http://" + host(bound) + ":" + bound.getPort() + "/");
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
    workers.close();
  }

  private static String host(InetSocketAddress address) {
    String literal = address.getAddress().getHostAddress();
    if (address.getAddress().isAnyLocalAddress()) {
      return "localhost";
    }
    return literal.contains(":") ? "[" + literal.replace("0:0:0:0:0:0:0:1", "::1") + "]" : literal;
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Option<Reply> refusal = origins.refusal(exchange.getRequestHeaders());
      Reply reply = refusal.isDefined() ? refusal.get() : reply(exchange);
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", reply.type() + "; charset=utf-8");
      headers.set("Content-Security-Policy", POLICY);
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Cache-Control", "no-cache");
      byte[] body = reply.body().getBytes(StandardCharsets.UTF_8);
      boolean headOnly = exchange.getRequestMethod().equals("HEAD");
      exchange.sendResponseHeaders(reply.status(), headOnly ? -1 : body.length);
      exchange.getResponseBody().write(body, 0, headOnly ? 0 : body.length);
    }
  }

  private Reply reply(HttpExchange exchange) throws IOException {
    String path = String.valueOf(exchange.getRequestURI().getRawPath());
    String method = exchange.getRequestMethod();
    Matcher question = QUESTION.matcher(path);
    if (!question.matches() && (method.equals("GET") || method.equals("HEAD"))) {
      Option<String> list = exercises.at(path);
      return list.isDefined() ? Reply.answer(list.get()) : Assets.get(path);
    }
    if (!question.matches() || !method.equals("POST")) {
      return Reply.refusal(405, "this method is not allowed here", "GET a page, or POST to /api/");
    }
    // Another site's form cannot send this type, even from a browser that names no origin.
    if (!String.valueOf(exchange.getRequestHeaders().getFirst("Content-Type"))
        .startsWith("application/json")) {
      return Reply.refusal(415, "the request is not JSON", "send it as application/json");
    }
    byte[] body = exchange.getRequestBody().readNBytes(limits.requestBytes() + 1);
    if (body.length > limits.requestBytes()) {
      // A client that is still sending would miss the refusal if the connection closed now.
      exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
      return Reply.refusal(
          413,
          "the request is larger than " + (limits.requestBytes() >> 10) + " KiB",
          "use fewer rows, or the command line");
    }
    return workers.ask(question.group(1), new String(body, StandardCharsets.UTF_8));
  }
}
