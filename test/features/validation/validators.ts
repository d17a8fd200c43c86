import { TypeBoxValidatorCompiler } from '@fastify/type-provider-typebox'
import { validatorCompiler as zodCompiler } from 'fastify-type-provider-zod'
import { validatorCompiler as zod3Compiler } from 'fastify-type-provider-zod-4'
import { TypeBoxValidatorCompiler as TypeBox0Compiler } from 'typebox-provider-5'
import { buildApp } from '../../helpers.js'

const ajv = allErrors => ({ ajv: { customOptions: { allErrors, removeAdditional: false } } })

export const standardCompiler = ({ schema }) => data => {
  const { value, issues } = schema['~standard'].validate(data)
  return issues ? { error: issues } : { value }
}

/** `dialect` names the schema that a set-up takes from a case. */
export const SETUPS = {
  'JSON Schema': { dialect: 'json', server: ajv(false) },
  'JSON Schema, allErrors': { dialect: 'json', server: ajv(true) },
  'JSON Schema, $async': { dialect: 'json', server: ajv(false), extra: { $async: true } },
  'TypeBox on Ajv': { dialect: 'typebox', server: ajv(false) },
  'TypeBox on Ajv, allErrors': { dialect: 'typebox', server: ajv(true) },
  "TypeBox's compiler": { dialect: 'typebox', validatorCompiler: TypeBoxValidatorCompiler },
  Zod: { dialect: 'zod', validatorCompiler: zodCompiler },
  'TypeBox 0.34 on Ajv': { dialect: 'typebox0', server: ajv(true) },
  "TypeBox 0.34's compiler": { dialect: 'typebox0', validatorCompiler: TypeBox0Compiler },
  'Zod 3': { dialect: 'zod3', validatorCompiler: zod3Compiler },
  Valibot: { dialect: 'valibot', validatorCompiler: standardCompiler }
}

/** `app.check(route, request)` sends one request to a new route, and gives `field: message` for each entry. */
export async function friendlyApp (t, { options, server, route, request = {} }) {
  const app = await buildApp(t, { validation: 'friendly', phrases: { en: {}, de: {} }, ...options }, { server })
  app.setErrorHandler(async ({ message, validation }) => ({ message, validation }))
  app.post(route.url ?? '/', route, async ({ validationError: error }) => ({
    message: error?.message,
    validation: error?.validation
  }))
  return async (payload, language = 'en') => {
    const headers = { 'accept-language': language, ...request.headers }
    const { message, validation } = (
      await app.inject({ method: 'POST', url: '/', payload, ...request, headers })
    ).json()
    return { message, lines: validation?.map?.(({ field, message }) => `${field}: ${message}`) }
  }
}
