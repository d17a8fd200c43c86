pt-BR:
  shop:
    title: Loja
    cart:
      empty: "Não: \"vazio\" # até\nagora \\ 🙂"
      items: ""
    hello: "{name}, olá"
  mail:
    subject: ""
