// The start page: asks the server to open the chosen project, and then loads the editor.

async function open(path) {
  const alert = document.querySelector('[role="alert"]');
  try {
    const answer = await fetch("/api/open", { method: "POST", headers: { "X-Calcdoc": "1" }, body: path });
    if (answer.status === 422) alert.textContent = (await answer.json()).error;
    else location.reload(); // also where another tab has chosen already
  } catch {
    alert.textContent = "Сервер не отвечает. / The server does not answer.";
  }
}

for (const button of document.querySelectorAll("li button")) button.addEventListener("click", () => open(button.value));
document.querySelector("form").addEventListener("submit", (event) => {
  event.preventDefault();
  open(document.getElementById("path").value);
});
