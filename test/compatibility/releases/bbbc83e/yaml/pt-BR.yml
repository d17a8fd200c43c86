pt-BR:
  shop:
    title: Loja
    cart:
      empty: "Não: \"vazio\" # até\nagora \\ 🙂"
      items: null
    hello: "{name}, olá"
  mail:
    subject: null
