import { setTimeout as sleep } from 'node:timers/promises'
import view from '@fastify/view'
import ejs from 'ejs'
import { Eta } from 'eta'
import handlebars from 'handlebars'
import { Liquid } from 'liquidjs'
import nunjucks from 'nunjucks'
import pug from 'pug'
import t from 'tap'
import { currentPolyglot } from '../../src/index.js'
import { buildApp, folderOf, get, read } from '../helpers.js'

const phrases = {
  en: { hi: 'Hi %{name}', bold: '<b>%{name}</b>' },
  de: { hi: 'Hallo %{name}', bold: '<i>%{name}</i>' }
}

/** Runs the manual's lines of set-up for an engine. */
function setUp (engine, names) {
  const [, code] = new RegExp(`^// ${engine}\n(.*?)\n(?:\n|\`\`\`)`, 'ms').exec(read('docs/templates.md'))
  const [helpers] = /^const helpers = \{.*?^\}/ms.exec(read('docs/templates.md'))
  // eslint-disable-next-line no-new-func
  return new Function(...Object.keys(names), `${helpers}\n${code}\nreturn typeof options === 'object' && options`)(
    ...Object.values(names))
}

// Each page prints hi, bold, a link and the number of alternates, and the first two through a part of its own.
const ENGINES = {
  'page.eta': [() => ({ engine: { eta: new Eta() } }), {
    'page.eta': '<%~ include("./part", it) %>|<%= it.url("/posts/:id", { params: it.post }) %>|' +
      '<%= it.alternates.length %>',
    'part.eta': '<%= it.t("hi", { name: it.name }) %>|<%~ it.html("bold", { name: it.name }) %>'
  }],
  'page.ejs': [() => ({ engine: { ejs } }), {
    'page.ejs': '<%- include("part") %>|<%= url("/posts/:id", { params: post }) %>|<%= alternates.length %>',
    'part.ejs': '<%= t("hi", { name }) %>|<%- html("bold", { name }) %>'
  }],
  'page.pug': [() => ({ engine: { pug } }), {
    'page.pug': 'mixin part\n  | #{t("hi", { name })}|!{html("bold", { name })}\n+part\n' +
      '| |#{url("/posts/:id", { params: post })}|#{alternates.length}'
  }],
  'page.hbs': [() => ({ engine: { handlebars }, options: { partials: { part: 'part.hbs' } } }), {
    'page.hbs': '{{> part}}|{{url "/posts/:id" params=post}}|{{alternates.length}}',
    'part.hbs': '{{t "hi" name=name}}|{{{html "bold" name=name}}}'
  }],
  'page.njk': [app => ({ engine: { nunjucks }, options: setUp('Nunjucks', { app, currentPolyglot }) }), {
    'page.njk': '{% import "part.njk" as ui %}{{ ui.part(name, post) }}|{{ alternates.length }}',
    'part.njk': '{% macro part(name, post) %}{{ t("hi", { name: name }) }}|{{ html("bold", name=name) | safe }}|' +
      '{{ url("/posts/:id", { params: post }) }}{% endmacro %}'
  }],
  'page.liquid': [(app, root) => {
    const liquid = new Liquid({ root, extname: '.liquid', outputEscape: 'escape' })
    setUp('Liquid', { app, currentPolyglot, liquid })
    return { engine: { liquid } }
  }, {
    'page.liquid': '{% render "part", name: name, post: post %}|{{ alternates.size }}',
    'part.liquid': '{{ "hi" | t: name: name }}|{{ "bold" | html: name: name | raw }}|' +
      '{{ "/posts/:id" | url: params: post }}'
  }]
}

for (const [page, [optionsFor, templates]] of Object.entries(ENGINES)) {
  t.test(`${page} escapes each value once, in each request's language`, async t => {
    const app = await buildApp(t, { phrases, views: true, context: /njk|liquid/.test(page) })
    const root = folderOf(t, templates)
    await app.register(view, { ...optionsFor(app, root), root })
    await app.multilingual.routes(async pages => {
      pages.get('/posts/:id', async (request, reply) => {
        await sleep(Number(request.params.id))
        return reply.view(page, { name: '<s>&', post: { id: 'a b' } })
      })
    }, { pathnames: { '/posts/:id': { de: '/beitraege/:id' } } })

    const urls = ['/en/posts/5', '/de/beitraege/5', '/de/beitraege/0', '/en/posts/0']
    const bodies = (await Promise.all(urls.map(url => get(app, url)))).map(({ body }) => body.replaceAll('\n', ''))
    const english = 'Hi &lt;s&gt;&amp;|<b>&lt;s&gt;&amp;</b>|/en/posts/a%20b|2'
    const german = 'Hallo &lt;s&gt;&amp;|<i>&lt;s&gt;&amp;</i>|/de/beitraege/a%20b|2'
    t.strictSame(bodies, [english, german, german, english])
  })
}
