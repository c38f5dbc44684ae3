// What stands in for a page that cannot be shown.

import { request, there } from "../api.js";
import { h } from "../dom.js";
import { t } from "../language.js";
import { blank } from "../parts.js";

export function failure(error) {
  const title = { 400: t("This address is not right"), 404: t("Not here yet, or no longer") }[error.status];
  // The message of a 400 starts with a parameter's name, which must keep its case.
  const message = h(error.status === 400 ? "p" : "p.sentence", error.message);
  const content = [message, h("a.button", { href: there("./", { window: "" }) }, t("Top concepts"))];
  return [h("section.card", blank(title ?? t("No answer for now"), content))];
}

export function signIn(app) {
  const verdict = h("p.error", { role: "alert" });
  const onsubmit = async (event) => {
    event.preventDefault();
    const form = event.target;
    try {
      // A header is bytes, and the server reads them as UTF-8.
      const token = String.fromCharCode(...new TextEncoder().encode(form.elements.token.value.trim()));
      await request("api/session", { method: "POST", headers: { Authorization: `Bearer ${token}` } });
      app.signedIn();
    } catch (error) {
      form.querySelector(".error").textContent = error.status === 401 ? t("That is not the token.") : error.message;
    }
  };
  const field = {
    type: "password",
    name: "token",
    required: true,
    autocomplete: "current-password",
    "aria-label": "Token",
  };
  const form = h("form.sign-in", { onsubmit }, h("input", field), h("button.button.primary", t("Sign in")), verdict);
  const where = h("p", t("It is the server's http.token setting."));
  return [h("section.card", blank(t("This dashboard needs a token"), where, form))];
}
